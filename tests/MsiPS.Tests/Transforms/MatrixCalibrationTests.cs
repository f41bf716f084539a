using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Transforms;

namespace MsiPS.Tests.Transforms;

public class MatrixCalibrationTests
{
    private static readonly MatrixFamily Dhb = MatrixPresets.Resolve("DHB");

    [Theory]
    [InlineData("sloping-error", 28)]
    [InlineData("dalton-error", 26)]
    public void Puts_the_clusters_of_a_table_on_their_masses(string folder, int fewest)
    {
        var table = Table($"cases/{folder}");
        var work = new Work();

        var calibrated = MatrixCalibration.OnClusters(table, Dhb, Polarity.Unknown, work);

        var exact = Shared.Rows($"cases/{folder}/clusters.csv").Select(row => Formula.Parse(row["formula"]).Mz(1));
        Assert.InRange(exact.Count(mz => MzSearch.Within(calibrated.Data.Mz, mz, 5e-6 * mz).Count > 0), fewest, 30);
        Assert.Equal(table.Values(), calibrated.Values());
        Assert.Empty(work.Warnings);

        var stored = ProvenanceFacts.Read(ProvenanceFacts.Write(calibrated.Provenance)).Origins[0].Import!;
        Assert.True(stored is { MassErrorPpmBefore: > 5, MassErrorPpmAfter: > 0 and < 3 }, $"{stored}");
    }

    [Theory]
    [InlineData("cases/dalton-error")]
    [InlineData("data/bladder-dhb")]
    [InlineData("data/scils-dhb")]
    public void Finds_the_right_matrix_and_refuses_every_other(string folder)
    {
        var table = Table(folder);
        PeakMatrix On(string name) =>
            MatrixCalibration.OnClusters(table, MatrixPresets.Resolve(name), Polarity.Positive, new Work());

        // [5(M-H2O)+H]+
        Assert.NotEqual(0, MzSearch.Within(On("DHB").Data.Mz, 681.0875, 0.003).Count);
        Assert.All(
            MatrixPresets.Names.Except(["DHB", "sDHB"]), name => Expect.Error("CalibrantNotFound", () => On(name)));
    }

    [Fact]
    public void Moves_everything_that_is_in_mz()
    {
        static double Measured(double mz) => mz + 0.04;
        double[] exact = [150, 400, 900];
        var plain = Matrices.Of(Array.ConvertAll(exact, Measured), 2, (pixel, ion) => 1 + pixel + ion);
        var origin = new Origin
        {
            Import = new() { DriftPpm = 3, ResolvingPowerMz = Measured(400) },
            Normalization = new(NormalizationMethod.Reference) { ReferenceMz = [Measured(400)] },
            RemovedMatrixMz = [Measured(273)],
        };
        var matrix = new PeakMatrix(plain.Data with
        {
            MeasuredRange = new(0, Measured(1000)),
            PeakWidth = new([Measured(200)], [0.02]),
            ScanSpacing = new([Measured(300)], [0.005]),
            MeanProfile = new([0, Measured(500)], [1, 2]),
            Provenance = new() { Origins = [origin] },
        });

        var data = MatrixCalibration.OnReferences(matrix, exact, new Work()).Data;

        var after = data.Provenance.Origins[0];
        double[] moved =
        [
            .. data.Mz, data.MeasuredRange!.Low, data.MeasuredRange.High, .. data.PeakWidth!.Mz,
            .. data.ScanSpacing!.Mz, .. data.MeanProfile!.Mz, after.Import!.ResolvingPowerMz!.Value,
            .. after.Normalization!.ReferenceMz, .. after.RemovedMatrixMz!,
        ];
        Assert.Equal([150, 400, 900, 0, 1000, 200, 300, 0, 500, 400, 400, 273], moved.Select(mz => Math.Round(mz, 6)));
        Assert.Equal(3, after.Import.DriftPpm);
    }

    [Fact]
    public void Keeps_a_stated_polarity_and_refuses_a_contrary_one()
    {
        var positive = MatrixCalibration.OnClusters(Table("cases/dalton-error"), Dhb, Polarity.Positive, new Work());

        Assert.Equal(Polarity.Positive, positive.Polarity);
        Expect.Error(
            "PolarityConflict", () => MatrixCalibration.OnClusters(positive, Dhb, Polarity.Negative, new Work()));
    }

    [Fact]
    public void Finds_nothing_in_a_matrix_of_zeros()
    {
        var zeros = Matrices.OfSpectra([0, 0, 0]);

        Expect.Error("CalibrantNotFound", () => MatrixCalibration.OnClusters(zeros, Dhb, Polarity.Unknown, new Work()));
        Expect.Error("ReferenceMzNotFound", () => MatrixCalibration.OnReferences(zeros, [100], new Work()));
    }

    private static PeakMatrix Table(string folder) =>
        PeakTableReader.Read(Shared.File($"{folder}/peaks.csv.gz"), new(), new Work());
}
