using MsiPS.Engine.Import;
using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Numerics;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

public class IonFindingTests
{
    [Fact]
    public void Finds_every_ion_of_a_drifting_run()
    {
        var listed = ListedMz("drift", row => Shared.Number(row["frequency"]) >= 0.1);
        var work = new Work();

        var matrix = Import("drift/section", work: work);

        // The listed ions lie over 30 ppm apart, and the run's own scale is some ppm off the true one.
        Assert.Equal((460, 460), (listed.Length, CountFound(matrix, listed, ppm: 15)));
        Assert.Empty(work.Warnings);
    }

    [Theory, InlineData(null), InlineData(true)]
    public void Keeps_a_narrow_tolerance_on_crowded_lists(bool? align)
    {
        var work = new Work();

        var matrix = Import("crowded/section", new() { Align = align }, work);

        Assert.InRange(matrix.Data.Provenance.Origins[0].Import!.DriftPpm!.Value, 0, 2);
        Assert.InRange(CountFound(matrix, ListedMz("crowded", _ => true), ppm: 1), 55, 60);
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void Keeps_local_ions_unless_a_frequency_is_given()
    {
        var local = ListedMz("rare-and-lobes", row => row["local"] == "True");
        var work = new Work();

        Assert.InRange(CountFound(Import("rare-and-lobes/section", work: work), local, ppm: 3), 54, 60);
        Assert.Equal(0, CountFound(Import("rare-and-lobes/section", new() { MinimumFrequency = 0.05 }), local, ppm: 3));
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void Local_ions_depend_on_neither_threads_nor_memory()
    {
        var usual = Import("rare-and-lobes/section", work: new Work { ThreadLimit = 1 });
        var spilled = Import("rare-and-lobes/section", work: new Work { ThreadLimit = 3, MemoryLimit = 1000 });

        Assert.Equal(usual.Mz, spilled.Mz);
        Assert.Equal(usual.Values(), spilled.Values());
        Assert.Equal(usual.Data.Ledger!.Rare, spilled.Data.Ledger!.Rare);
    }

    [Fact]
    public void Keeps_a_patch_and_drops_as_many_scattered_pixels()
    {
        static bool IsInPatch(int pixel) => pixel is 33 or 34 or 43 or 44 or 53 or 54;
        using var file = OfCentroids(400, (pixel, _) =>
            [(400, 100), (450, IsInPatch(pixel) ? 5 : 0), (500, pixel % 67 == 0 ? 5 : 0)]);

        var matrix = file.Import();

        matrix.HasIons([400, 450], 1e-9);
        Assert.Equal(Enumerable.Range(0, 400).Select(pixel => IsInPatch(pixel) ? 5f : 0), matrix.GetIonIntensities(1));
        Assert.Equal("1", file.Detail("LocalIonsKept"));
    }

    [Fact]
    public void Parts_isobars_that_share_no_pixel_and_calls_both()
    {
        var matrix = Import("isobars/halves");
        var regions = Shared.Rows("cases/isobars/regions.csv").ToDictionary(row => $"{row["x"]} {row["y"]}");
        var positions = matrix.Data.Positions;
        string[] names = [.. positions.X.Zip(positions.Y, (x, y) => regions[$"{x} {y}"]["region"])];
        var labelled = matrix.Labelled(pixel => names[pixel], Label.Region);

        var calls = KeyIonFinder.Find(labelled, new KeyIonOptions(), new Work());

        double[] isobars = [581.0317, 581.0340];
        Assert.Equal(2, CountFound(matrix, isobars, ppm: 0.3));
        Assert.All(isobars, mz => Assert.Contains(calls, call => Math.Abs(call.Mz - mz) < 2e-4));
    }

    [Fact]
    public void A_given_tolerance_keeps_isobars_together()
    {
        var matrix = Import("isobars/halves", new() { Tolerance = MassTolerance.Ppm(5) });

        Assert.Equal(1, MzSearch.Within([.. matrix.Mz], 581.033, 0.01).Count);
    }

    [Fact]
    public void A_step_in_the_mass_scale_makes_no_isobars()
    {
        double[] ions = [.. Enumerable.Range(0, 40).Select(i => 400 + (i * 9.31))];
        using var file = OfCentroids(100, (pixel, random) =>
            ions.Select(mz => (mz * (1 + (pixel < 50 ? 0 : 4e-6) + (2e-7 * random.NextGaussian())), 100.0)));

        file.Import(new() { Align = false }).HasIons(ions, 0.002);
    }

    [Fact]
    public void A_range_takes_or_leaves_an_ion_whole()
    {
        double[] ions = [400, 450, 500, 600];
        using var file = OfCentroids(100, (_, random) => ions.Select(mz => (mz + random.Between(-2e-3, 2e-3), 10.0)));

        var matrix = file.Import(new() { MzRange = new(399.999, 499.999) });

        matrix.HasIons([400, 450], 5e-4);
        Assert.Equal(1, matrix.Frequency(0));
        Assert.All(matrix.Data.Ledger!.OutOfRange, outside => Assert.Equal(20, outside));
    }

    [Theory, InlineData(30, 1.0), InlineData(60, 1.0), InlineData(60, 0.25), InlineData(300, 0.25)]
    public void Noise_makes_no_ions_in_a_small_image_or_in_bands(int pixelCount, double bandDaltons)
    {
        double[] ions = [.. Enumerable.Range(0, 200).Select(i => 400.1 + i)];
        using var file = OfCentroids(pixelCount, (pixel, random) =>
        {
            var noise = Enumerable.Range(0, 1000)
                .Select(_ => (400 + random.Next(200) + random.Between(0, bandDaltons), random.Between(5, 15)));
            var present = ions.Where((_, i) => i % 2 == 0 || (pixel + i) % 5 == 0);
            var scattered = present.Select(mz => mz * (1 + (1e-6 * random.NextGaussian())));
            return noise.Concat(scattered.Select(mz => (mz, random.Between(50, 500))));
        });

        var matrix = file.Import();

        Assert.Equal(ions.Length, CountFound(matrix, ions, ppm: 2));
        Assert.InRange(matrix.IonCount, ions.Length, 1.02 * ions.Length);
    }

    private static int CountFound(PeakMatrix matrix, double[] listed, double ppm)
    {
        double[] found = [.. matrix.Mz];
        return listed.Count(mz => MzSearch.Within(found, mz, 1e-6 * ppm * mz).Count > 0);
    }

    private static double[] ListedMz(string folder, Func<Dictionary<string, string>, bool> holds) =>
        [.. Shared.Rows($"cases/{folder}/ions.csv").Where(holds).Select(row => Shared.Number(row["mz"]))];

    private static PeakMatrix Import(string name, ImportOptions? options = null, Work? work = null) =>
        SpectrumImport.Read(Shared.File($"cases/{name}.imzML"), new(), options ?? new(), work ?? new());
}
