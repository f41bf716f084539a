using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

public class BinningTests
{
    private static readonly ImportOptions TenPpm = new() { Tolerance = MassTolerance.Ppm(10) };

    [Theory, InlineData(1), InlineData(2)]
    public void RoundedCentroidsDoNotSplitAnIon(int power)
    {
        // The lattice is even in m/z, or in its root as a time-of-flight axis is.
        var step = power == 1 ? 0.01 : 2e-4;
        double Rounded(double mz) => Math.Pow(step * Math.Round(Math.Pow(mz, 1.0 / power) / step), power);
        double[] ions = [.. Enumerable.Range(0, 150).Select(i => 400 + (i * 2.71828))];
        using var file = OfCentroids(100, (_, random) =>
            ions.Select(mz => (Rounded(mz + random.Between(-1e-3, 1e-3)), 100.0)));
        var matrix = file.Import();
        matrix.HasIons(ions, 0.006);
        Assert.All(Enumerable.Range(0, ions.Length), ion => Assert.Equal(1, matrix.Frequency(ion)));
    }

    [Fact]
    public void IonsThatNeverMoveKeepTheirExactMzAndTheirNeighbours()
    {
        double[] triplet = [500.1, 500.11, 503.3];
        double[] ions = [.. Enumerable.Range(0, 20).SelectMany(i => triplet.Select(mz => mz + (7 * i)))];
        using var file = OfCentroids(100, (_, random) =>
            ions.Where((_, i) => i % 3 == 2 || random.Next(2) == 0).Select(mz => (mz, random.Between(1, 99))));
        file.Import().HasIons(ions, 0);
    }

    [Theory, InlineData(-2, "IntensityNegative"), InlineData(0, "SpectraEmpty")]
    public void AStoredMatrixKeepsOddValuesWithAWarning(float value, string warning)
    {
        using var file = new Acquisition(SpectrumType.Centroid, [0, 1], (_, _) => ([], [value]), sharedMz: [500]);
        Assert.Equal([[value, value]], file.Import().Values());
        Assert.Equal([warning], file.Work.WarningIds());
    }

    [Fact]
    public void Gives_the_intensity_weighted_mean_and_sums_a_pixels_peaks()
    {
        using var file = OfCentroids(3, (pixel, _) => pixel switch
        {
            0 => [(500, 1), (500.002, 2)],
            1 => [(500.001, 5), (600, 0)],
            _ => [],
        });

        var matrix = file.Import(TenPpm);

        matrix.HasIons([500 + ((2 * 0.002) + (5 * 0.001)) / 8], 1e-8);
        Assert.Equal([3, 5, 0], matrix.GetIonIntensities(0));
        Assert.Equal([3, 5, 0], matrix.Data.RawTic!);
        Assert.Equal(new MzRange(500, 600), matrix.Data.MeasuredRange);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void Does_not_chain_two_ions_through_stray_peaks(int straysPerPixel)
    {
        double[] ions = [500, 500.015];
        using var file = OfCentroids(200, (_, random) =>
        {
            var strays = Enumerable.Range(0, straysPerPixel).Select(_ => (random.Between(500, 500.015), 10.0));
            return strays.Concat(ions.Select(mz => (mz + (0.0005 * random.NextGaussian()), 1000.0)));
        });

        var matrix = file.Import(TenPpm);

        Assert.All(ions, mz => Assert.InRange(matrix.Mean(MzSearch.Nearest([.. matrix.Mz], mz)), 1000, 1040));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(3)]
    [InlineData(40)]
    public void Measures_the_tolerance_from_the_scatter(double scatterPpm)
    {
        double[] ions = [.. Enumerable.Range(0, 60).Select(i => 300 + (i * 7.13))];
        using var file = OfCentroids(100, (_, random) =>
            ions.Select((mz, i) => (mz * (1 + (1e-6 * scatterPpm * random.NextGaussian())), 100.0 + i)));

        var matrix = file.Import();

        matrix.HasIons(ions, 700e-6 * scatterPpm / 2);
        Assert.All(Enumerable.Range(0, ions.Length), ion => Assert.InRange(matrix.Frequency(ion), 0.99, 1));
        Assert.InRange(matrix.Tolerance!.Value, 3.5 * scatterPpm, Math.Max(6, 6.5 * scatterPpm));
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Measures_the_scatter_of_faint_ions_among_ten_times_as_many_noise_peaks()
    {
        double[] ions = [.. Enumerable.Range(0, 100).Select(i => 600.2 + (i * 0.39))];
        using var file = OfCentroids(64, (_, random) =>
        {
            var noise = Enumerable.Range(0, 1000).Select(_ => (random.Between(600, 640), random.Between(5, 50)));
            return noise.Concat(ions.Select(mz => (mz * (1 + (1e-6 * random.NextGaussian())), random.Between(5, 80))));
        });

        // 4.8 standard deviations.
        Assert.InRange(file.Import().Tolerance!.Value, 3.5, 7);
    }

    [Fact]
    public void Finds_only_the_ions_among_dense_noise_centroids()
    {
        double[] ions = [.. Enumerable.Range(0, 40).Select(i => 500.2 + (i * 0.49))];
        using var file = OfCentroids(300, (pixel, random) =>
        {
            var noise = Enumerable.Range(0, 600).Select(_ => (random.Between(500, 520), random.Between(5, 15)));
            var present = ions.Where((_, i) => i % 2 == 0 || pixel % 5 == 0);
            return noise.Concat(present.Select(mz => (mz * (1 + (2e-6 * random.NextGaussian())), 500.0)));
        });

        file.Import().HasIons(ions, 0.001);
    }

    [Fact]
    public void Keeps_one_ion_whole_across_a_jump_in_calibration_and_aligns_a_shift_in_daltons()
    {
        double[] ions = [.. Enumerable.Range(0, 50).Select(i => 150 + (i * 16.3))];
        static double Jump(int pixel, double mz) => pixel % 3 == 0 ? 0.01 + (mz * 3e-5) : 0;
        using var file = OfCentroids(60, (pixel, random) =>
            ions.Select(mz => (mz + Jump(pixel, mz) + (mz * 1e-6 * random.NextGaussian()), 100.0)));

        var aligned = file.Import(new() { Align = true });

        aligned.HasIons(ions, 0.012);
        Assert.InRange(aligned.Tolerance!.Value, 4, 8);
        Assert.All(Enumerable.Range(0, ions.Length), ion => Assert.Equal(1, aligned.Frequency(ion)));
        Assert.Equal(ions.Length, file.Import(new() { Align = false }).IonCount);
        file.Import(TenPpm with { Align = false });
        Assert.Equal(["MassDrift"], file.Work.WarningIds());
    }

    [Fact]
    public void Names_a_rare_ion_that_it_drops_and_extracts_it_on_request()
    {
        using var file = OfCentroids(200, (pixel, _) =>
            [(400, 10), (450.0004, pixel % 23 == 0 ? 70 : 0), (500, pixel < 10 ? 5 : 0)]);

        file.Import().HasIons([400, 500], 1e-9);
        Assert.Equal("0.05", file.Detail("MinimumFrequency"));
        Assert.Equal(450.0004, Shared.Number(file.Detail("RareMzDropped")!), 0.0005);
        TypedMz[] targets = [TypedMz.Parse("600.123"), TypedMz.Parse("450.0001"), TypedMz.Parse("450.0001")];
        var targeted = file.Import(new() { Mz = targets });

        Assert.Equal([450.0001, 600.123], targeted.Mz);
        Assert.Equal([9 * 70, 0], targeted.Values().Select(column => column.Sum()));
        Assert.Equal(["MzNotDetected"], file.Work.WarningIds());
        Assert.Null(file.Detail("MinimumFrequency"));
    }

    [Fact]
    public void Warns_where_a_short_mz_sums_several_ions()
    {
        using var file = OfCentroids(5, (_, _) => [(400.02, 1), (400.04, 2)]);

        Assert.Equal(3, file.Import(new() { Mz = [TypedMz.Parse("400.0")] }).Mean(0));
        Assert.Equal(["MzMixed"], file.Work.WarningIds());
    }

    [Fact]
    public void Keeps_to_a_range()
    {
        using var file = OfCentroids(5, (_, _) => [(400, 1), (500, 2), (600, 3)]);

        var matrix = file.Import(new() { MzRange = new(450, 900) });

        matrix.HasIons([500, 600], 1e-9);
        Assert.Equal((new MzRange(450, 600), 6), (matrix.Data.MeasuredRange, matrix.Data.RawTic![0]));
        Expect.Error("NoPeaksFound", () => file.Import(new() { MzRange = new(700, 900) }), "400.0 to 600.0");
    }

    [Fact]
    public void Sums_into_fixed_bins_and_loses_nothing()
    {
        using var centroids = OfCentroids(2, (pixel, _) => [(100.0, 1), (100.09, 2), (100.3, 4 + pixel)]);
        using var profiles = OfProfiles(3, Axis(400, 410, 0.013), (_, _, random) => random.Next(100));

        var small = centroids.Import(new() { BinWidth = MassTolerance.Parse("0.1Da") });
        var relative = profiles.Import(new() { BinWidth = MassTolerance.Ppm(200), Align = false });

        Assert.Equal([100.05, 100.15, 100.25, 100.35], small.Mz);
        Assert.Equal([3, 0, 0, 5], small.GetPixelIntensities(1));
        Assert.Equal(relative.Data.RawTic![2], relative.GetPixelIntensities(2).Sum());
        Assert.Equal(200e-6, Math.Log(relative.Mz[1] / relative.Mz[0]), 1e-12);
        Expect.Error("BinWidthTooNarrow", () => profiles.Import(new() { BinWidth = MassTolerance.Parse("1e-7Da") }));
        Expect.Error("ToleranceTooNarrow", () => centroids.Import(new() { Tolerance = MassTolerance.Parse("1e-9Da") }));
        Expect.Error("ScanSpacingUnknown", () => centroids.Import(new() { Tolerance = MassTolerance.Parse("4scans") }));
    }

    [Fact]
    public void Leaves_a_peak_matrix_as_it_is()
    {
        double[] mz = [100.123456789, 100.1235, 300, 400, 500];
        float[] Values(int pixel) => [pixel, 0.1f, 0, pixel == 7 ? 3 : 0, -2];
        var pixels = Enumerable.Range(0, 40);
        using var file = new Acquisition(SpectrumType.Centroid, pixels, (pixel, _) => (mz, Values(pixel)), mz);

        var matrix = file.Import();

        Assert.Equal(mz, matrix.Mz);
        Assert.All(pixels, pixel => Assert.Equal(Values(pixel), matrix.GetPixelIntensities(pixel)));
        Assert.Equal([mz[0], mz[1], mz[4]], file.Import(new() { MinimumFrequency = 0.05 }).Mz);
    }

    [Fact]
    public void Stops_when_cancelled()
    {
        using var file = OfCentroids(5, (_, _) => [(400, 1)]);
        var cancelled = new Work(cancellation: new CancellationToken(true));

        Assert.Throws<OperationCanceledException>(() => file.Import(work: cancelled));
    }
}
