using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

public class LedgerTests
{
    private static readonly double[] Ions = [.. Enumerable.Range(0, 20).Select(i => 400 + (i * 17.31))];

    [Fact]
    public void Accounts_for_each_pixels_centroids()
    {
        using var file = OfCentroids(200, (pixel, _) =>
            [(400, 1000), (450, pixel % 33 == 0 ? 70 : 0), (500 + (0.37 * pixel), 3), (900, 20)]);

        var matrix = file.Import(new() { MzRange = new(300, 800) });

        var ledger = matrix.Data.Ledger!;
        var first = new Pixel(matrix, pixel: 0, tic: 1000);
        Assert.Equal(
            (1000 / 1093.0, 3 / 1093.0, 70 / 1093.0, 20 / 1093.0),
            (first.KeptShare!.Value, first.NoiseShare!.Value, first.RareShare!.Value, first.OutOfRangeShare!.Value));
        Assert.All(Enumerable.Range(0, 200), pixel => Assert.Equal(
            [1000, 3, pixel % 33 == 0 ? 70 : 0, 20],
            new[] { ledger.Kept[pixel], ledger.Noise[pixel], ledger.Rare[pixel], ledger.OutOfRange[pixel] }));
        Assert.Equal(1000 / (1023 + (7 * 70 / 200.0)), Shared.Number(file.Detail("KeptShare")!), 1e-4);
        Assert.Equal(1000 / (1003 + (7 * 70 / 200.0)), Shared.Number(file.Detail("IntensityKept")!), 1e-4);
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Accounts_for_a_profile_by_area()
    {
        const double step = 0.01;
        static double Width(double mz) => 0.05 * mz / 400;
        static double Area(double mz, double height) => 1.0645 * height * Width(mz) / step;
        var axis = Axis(380, 820, step);
        double[] peaks = [400, 500, 600, 800];
        using var file = OfProfiles(4, axis, (_, mz, random) =>
            10 + random.NextGaussian() + peaks.Sum(centre => 2000 * Gaussian(mz, centre, Width(centre))));

        var ledger = file.Import(new() { MzRange = new(390, 700) }).Data.Ledger!;

        Assert.All(ledger.Kept, kept => Assert.Equal(1, kept / peaks.Take(3).Sum(mz => Area(mz, 2000)), 0.02));
        Assert.All(ledger.OutOfRange, outside => Assert.Equal(1, outside / Area(800, 2000), 0.02));
        Assert.All(ledger.Noise, noise => Assert.Equal(1, noise / (10 * axis.Length), 0.01));
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void What_was_not_asked_for_is_out_of_range()
    {
        using var file = OfCentroids(3, (_, _) => [(400.01, 1), (500.01, 20), (600.01, 300)]);
        ImportOptions[] ways =
        [
            new() { Mz = [TypedMz.Parse("500.01")] },
            new() { BinWidth = MassTolerance.Parse("1Da"), MzRange = new(450, 550) },
        ];

        Assert.All(ways, options =>
        {
            var ledger = file.Import(options).Data.Ledger!;
            Assert.Equal((20, 0, 301), (ledger.Kept[2], ledger.Noise[2], ledger.OutOfRange[2]));
            Assert.Empty(file.Work.Warnings);
        });
    }

    [Fact]
    public void A_stored_matrix_accounts_for_the_ions_that_it_drops()
    {
        double[] mz = [100, 200, 300];
        using var file = new Acquisition(
            SpectrumType.Centroid, Enumerable.Range(0, 10), (pixel, _) => (mz, [pixel, pixel == 0 ? 7 : 0, 30]), mz);

        var ledger = file.Import(new() { MinimumFrequency = 0.5, MzRange = new(50, 250) }).Data.Ledger!;

        Assert.Equal((0, 7, 30), (ledger.Kept[0], ledger.Rare[0], ledger.OutOfRange[0]));
        Assert.Equal((4, 0, 30), (ledger.Kept[4], ledger.Rare[4], ledger.OutOfRange[4]));
        Assert.Equal("1", file.Detail("EmptyPixels"));
    }

    [Fact]
    public void Warns_of_a_pixel_whose_peaks_no_other_has()
    {
        using var file = OfCentroids(100, (pixel, random) => pixel == 23
            ? Ions.Select(_ => (random.Between(400, 800), 500.0))
            : Tissue(random));

        file.Import();

        Assert.Equal(["PixelSignalLost"], file.Work.WarningIds());
        Assert.Contains("1 pixel of 'test'", file.Work.Warnings[0].Text);
        Assert.Contains("(4, 3)", file.Work.Warnings[0].Text);
    }

    [Fact]
    public void Is_silent_about_noise_however_much_there_is()
    {
        using var file = OfCentroids(100, (pixel, random) =>
        {
            var noise = Enumerable.Range(0, 1500)
                .Select(_ => (random.Between(400, 800), 8 * Math.Exp(random.NextGaussian())));
            return pixel % 10 < 6 ? noise : noise.Concat(Tissue(random));
        });

        file.Import().HasIons(Ions, 0.002);

        Assert.InRange(Shared.Number(file.Detail("NoiseShare")!), 0.7, 0.9);
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Warns_where_scattered_rare_ions_carry_much_signal_unless_they_were_unwanted()
    {
        using var file = OfCentroids(200, (pixel, random) => Tissue(random).Append((820.5 + (pixel % 33), 900)));

        file.Import();
        Assert.Equal(["SignalLost"], file.Work.WarningIds());
        Assert.Equal(900 / 10_900.0, Shared.Number(file.Detail("RareShare")!), 0.002);

        file.Import(new() { MinimumFrequency = 0.05 });
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Names_a_strong_peak_that_it_drops()
    {
        using var file = OfCentroids(200, (pixel, random) =>
            Tissue(random).Append((820.5, pixel % 47 == 0 ? 3000 : 0)));

        file.Import();

        Assert.Equal(["StrongPeakDropped"], file.Work.WarningIds());
        Assert.Contains("at m/z 820.5000.", file.Work.Warnings[0].Text);
    }

    /// <summary>About 10,000 in all.</summary>
    private static IEnumerable<(double, double)> Tissue(SeededRandom random) =>
        Ions.Select(mz => (mz * (1 + (1e-6 * random.NextGaussian())), random.Between(400, 600)));
}
