using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Import;

namespace MsiPS.Tests.Quality;

public class ImportQualityTests
{
    private static readonly PhantomOptions Small = new() { Width = 24, Height = 18 };

    [Theory]
    [InlineData(MassAnalyzer.TimeOfFlight), InlineData(MassAnalyzer.Orbitrap)]
    public void A_clean_phantom_passes_every_check(MassAnalyzer analyzer)
    {
        using var file = new Acquisition(new Phantom(Small with { Analyzer = analyzer }));
        var rows = file.Import().Quality("DHB");

        Assert.All(rows, row => Assert.True(row.Status == QualityStatus.Pass, row.Message));
        Assert.Superset(new HashSet<string> { "Drift", "MassError" }, rows.Select(row => row.Check).ToHashSet());
    }

    [Fact]
    public void The_mass_error_is_that_of_the_matrix_or_of_a_recalibration()
    {
        using var file = new Acquisition(new Phantom(Small with { OffsetPpm = 30 }));
        var asMeasured = file.Import();
        var recalibrated = file.Import(new() { Calibrant = MatrixPresets.Resolve("DHB") });

        var error = asMeasured.Check("MassError", "DHB");
        Assert.Equal(30, error.Value!.Value, 2.0);
        Assert.NotEqual(QualityStatus.Pass, error.Status);
        Assert.DoesNotContain(asMeasured.Quality(), row => row.Check == "MassError");
        Assert.InRange(recalibrated.Check("MassError").Value!.Value, 0, 2);

        var ofOtherMatrix = asMeasured.Check("MassError", "Au");
        Assert.Null(ofOtherMatrix.Value);
        Assert.Equal(QualityStatus.Warn, ofOtherMatrix.Status);
    }

    [Fact]
    public void A_sloping_error_is_judged_by_its_ends()
    {
        using var file = new Acquisition(new Phantom(Small));
        var matrix = file.Import();
        double PpmAt(double mz) => 20 * (mz - 550) / 450;
        double[] sloping = [.. matrix.Mz.Select(mz => mz * (1 + (1e-6 * PpmAt(mz))))];
        var expected = Quantiles.At(matrix.Mz.Select(mz => Math.Abs(PpmAt(mz))), 0.9);

        var row = new PeakMatrix(matrix.Data with { Mz = sloping }).Check("MassError", "DHB");
        Assert.Equal(expected, row.Value!.Value, 2.0);
        Assert.Equal(QualityStatus.Warn, row.Status);
    }

    [Fact]
    public void Drift_is_a_fault_only_where_it_was_left_in()
    {
        var path = Shared.File("cases/drift/section.imzML");
        var aligned = SpectrumImport.Read(path, new(), new(), new Work());
        var unaligned = SpectrumImport.Read(path, new(), new() { Align = false }, new Work());

        Assert.Equal(QualityStatus.Pass, aligned.Check("Drift").Status);
        Assert.Equal(QualityStatus.Pass, aligned.Check("UnalignedPixels").Status);
        Assert.NotEqual(QualityStatus.Pass, unaligned.Check("Drift").Status);
    }

    [Fact]
    public void Pixels_that_could_not_be_aligned_are_a_fault()
    {
        // Three pixels in ten hold only two noise peaks.
        using var file = Acquisition.OfCentroids(200, (pixel, random) => Enumerable
            .Range(0, pixel % 10 < 3 ? 2 : 30)
            .Select(ion => pixel % 10 < 3 ? random.Between(200, 900) : 200 + (7.3 * Math.Pow(ion, 1.37)))
            .Select(mz => mz * (1 + (1e-6 * ((0.4 * pixel) + (0.5 * random.NextGaussian())))))
            .Select(mz => (mz, random.Between(100, 200))));

        var row = file.Import().Check("UnalignedPixels");
        Assert.Equal(0.3, row.Value!.Value, 0.01);
        Assert.Equal(QualityStatus.Warn, row.Status);
    }

    [Theory]
    [InlineData(double.MaxValue, QualityStatus.Pass), InlineData(10_000, QualityStatus.Fail)]
    public void Flat_tops_of_profiles_are_saturation(double ceiling, QualityStatus expected)
    {
        var random = new SeededRandom(1);
        var heights = Enumerable.Range(0, 200).Select(_ => 1e4 * Math.Exp(0.5 * random.NextGaussian())).ToArray();
        using var file = Acquisition.OfProfiles(200, Acquisition.Axis(500, 510, 0.005), (pixel, mz, noise) =>
        {
            var strong = heights[pixel] * Acquisition.Gaussian(mz, 503, 0.03);
            var weak = 0.05 * heights[pixel] * Acquisition.Gaussian(mz, 507, 0.03);
            return Math.Min(ceiling, 100 + strong + weak + (10 * noise.NextGaussian()));
        });

        Assert.Equal(expected, file.Import().Check("Saturation").Status);
    }

    [Theory]
    [InlineData(0.01, QualityStatus.Pass), InlineData(0.1, QualityStatus.Warn), InlineData(0.3, QualityStatus.Fail)]
    public void Only_rare_ions_count_as_lost_signal(double lost, QualityStatus expected)
    {
        double[] Each(double value) => [.. Enumerable.Repeat(value, 960)];
        var ledger = new SignalLedger(Kept: Each(1 - lost), Noise: Each(50), Rare: Each(lost), OutOfRange: Each(7));
        var row = new PeakMatrix(new Section().Measure().Data with { Ledger = ledger }).Check("SignalKept");

        Assert.Equal(1 - lost, row.Value!.Value, 1e-9);
        Assert.Equal(expected, row.Status);
    }

    [Fact]
    public void A_small_region_that_loses_its_signal_is_a_fault()
    {
        double[] rare = [.. Enumerable.Range(0, 960).Select(pixel => pixel < 30 ? 0.9 : 0)];
        var ledger = new SignalLedger([.. rare.Select(lost => 1 - lost)], new double[960], rare, new double[960]);

        var matrix = new PeakMatrix(new Section().Measure().Data with { Ledger = ledger });
        Assert.Equal(["PixelsLosingSignal Warn"], matrix.Faults());
    }
}
