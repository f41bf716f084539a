using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

public class CalibrationTests
{
    private static readonly double[] Ions = [.. Enumerable.Range(0, 12).Select(i => 200 + (i * 63.1))];

    [Fact]
    public void Corrects_a_shift_and_a_stretch_from_two_distant_references()
    {
        using var file = OfCentroids(10, (_, _) => Ions.Select(mz => (0.03 + (mz * (1 + 40e-6)), 100.0)));

        file.Import(new() { ReferenceMz = [Ions[1], Ions[10]] }).HasIons(Ions, 1e-5);

        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Warns_of_references_that_disagree()
    {
        using var file = OfCentroids(10, (_, _) => Ions.Select(mz => (mz, 100.0)));

        file.Import(new() { ReferenceMz = [Ions[9], Ions[10] + 0.1] });

        Assert.Equal(["CalibrationPoor"], file.Work.WarningIds());
    }

    [Theory]
    [InlineData("CalibrationUnconfirmed", new[] { 760.5851 })]
    [InlineData("CalibrationPoor", new[] { 760.5851, 885.5499 })]
    [InlineData("CalibrationUnconfirmed", new[] { 273.0394, 760.5851 })]
    [InlineData("ReferenceMzSkipped", new[] { 273.0394, 760.5851, 885.5499 })]
    public void Warns_of_a_lock_mass_that_is_absent(string id, double[] references)
    {
        var work = new Work();

        var matrix = Import("cases/absent-lock-mass/section.imzML", new() { ReferenceMz = references }, work);

        Assert.Equal([id], work.WarningIds());
        if (id != "CalibrationUnconfirmed")
        {
            Assert.Equal(885.5499, matrix.Mz[^1], 0.0005);
        }
    }

    [Fact]
    public void Takes_a_true_lock_mass_in_silence_and_claims_no_error_after_it()
    {
        var work = new Work();
        var options = new ImportOptions { ReferenceMz = [885.5499 * (1 + 4e-6)] };

        var matrix = Import("cases/absent-lock-mass/section.imzML", options, work);

        Assert.Empty(work.Warnings);
        Assert.Equal(273.0394 * (1 + 4e-6), matrix.Mz[1], 0.0001);
        Assert.Equal(4, matrix.Provenance.Origins[0].Import!.MassErrorPpmBefore!.Value, 0.2);
        Assert.Null(matrix.Provenance.Origins[0].Import!.MassErrorPpmAfter);
        Assert.Contains(work.Details, detail => detail is { Key: "MassErrorCheck", Value: ['N', 'o', 'n', 'e', ..] });
    }

    [Fact]
    public void Corrects_real_time_of_flight_profiles_by_known_ions_and_by_no_wrong_matrix()
    {
        const string cells = "data/cells-dhb/cells.imzML";

        // Two clusters of DHB, sodiated SM 34:1 and sodiated PC 36:2.
        var work = new Work();
        double[] mz = [.. Import(cells, new() { ReferenceMz = [551.0149, 582.9627, 725.5568, 808.5827] }, work).Mz];

        // A third cluster, and PC 34:1 with sodium and with potassium. All were measured about 100 ppm too high.
        Assert.All([566.9888, 782.5670, 798.5410], exact =>
            Assert.Equal(exact, mz[MzSearch.Nearest(mz, exact)], 15e-6 * exact));
        Assert.DoesNotContain("CalibrationUnconfirmed", work.WarningIds());
        var wrong = new ImportOptions { Calibrant = MatrixPresets.Resolve("DHAP") };
        Expect.Error("CalibrantNotFound", () => Import(cells, wrong, new Work()));
    }

    [Fact]
    public void Leaves_pixels_alone_that_share_no_peak_with_the_rest()
    {
        using var partly = OfCentroids(20, (pixel, _) =>
            pixel < 12 ? Ions.Select(mz => (mz, 100.0)) : [(100.0 + pixel, 50.0)]);
        using var unrelated = OfCentroids(40, (pixel, _) => [(100.0 + pixel, 50.0)]);

        var matrix = partly.Import(new() { Align = true });

        Assert.Equal(112, matrix.Mz[0], 1e-9);
        Assert.Equal("8", partly.Detail("UnalignedPixels"));
        Assert.Equal(["AlignmentIncomplete"], partly.Work.WarningIds());
        Expect.Error("NoCommonPeaks", () => unrelated.Import(new() { Align = true }));
    }

    private static PeakMatrix Import(string name, ImportOptions options, Work work) =>
        SpectrumImport.Read(Shared.File(name), new(), options, work);
}
