using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.KeyIons;

public class KeyIonFinderTests
{
    private static readonly KeyIonOptions Everything = new() { All = true, Scopes = Enum.GetValues<KeyIonScope>() };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ranks_and_medians_equal_a_count_over_all_pairs_of_pixels(bool keepNull)
    {
        var random = new SeededRandom(2);
        var matrix = Matrices.Of([100, 200, 300], 330, (_, ion) => ion switch
        {
            0 => random.Next(4),
            1 => Math.Exp(5 * random.NextGaussian()),
            _ => keepNull ? (random.Next(9) - 2) * (random.Next(9) == 0 ? -0.5 : 0.5) : random.Next(200) / 7.0,
        }).Labelled(_ => random.Next(11) is < 10 and var region ? $"{region}" : null);
        var rows = KeyIonFinder.Find(matrix.OnDisk(), Everything with { KeepNull = keepNull }, new Work());
        Assert.All(rows.Where(row => row.Scope != KeyIonScope.Absolute), row =>
        {
            double[] Values(Func<string, bool> isChosen) => matrix.GetIonIntensities(row.Ion)
                .Where((_, pixel) => matrix.Labels[Label.Region][pixel] is { } region && isChosen(region))
                .Select(value => (double)value)
                .ToArray();
            double[] Detected(double[] values) => [.. values.Where(value => keepNull || value > 0)];
            var a = Values(region => region == row.Region);
            var b = Values(region => row.Versus is null ? region != row.Region : region == row.Versus);
            var (auc, z) = row.Scope == KeyIonScope.Rest
                ? MannWhitney(a, b)
                : MannWhitney(Detected(a), Detected(b));
            Assert.Equal(auc, row.Auc!.Value, 1e-12);
            Assert.Equal(z, row.ZScore!.Value, 1e-10);
            var foldChange = Quantiles.Median(Detected(a)) / Quantiles.Median(Detected(b));
            Assert.Equal(foldChange, row.FoldChange!.Value, 1e-9);
            var contrast = row.Direction == KeyIonDirection.Down
                ? b.Average() / a.Average()
                : a.Average() / b.Average();
            Assert.Equal(contrast, row.Contrast!.Value, 1e-6);
        });
    }

    [Fact]
    public void Regions_whose_product_overflows_32_bits_are_ranked_exactly()
    {
        const int n = 70_000;
        var matrix = Matrices.Of([100], 2 * n, (pixel, _) => pixel + 1).Labelled(pixel => pixel < n ? "low" : "high");
        var options = new KeyIonOptions { Regions = ["HIGH"], Versus = ["low"] };
        var row = KeyIonFinder.Find(matrix, options, new Work()).Single();
        Assert.Equal((1, 0), (row.Auc, row.PValue));
        Assert.Equal(n / 2.0 * n / Math.Sqrt(n / 12.0 * n * ((2 * n) + 1)), row.ZScore!.Value, 1e-8);
    }

    [Fact]
    public void Noise_gives_no_call_but_a_warning_and_still_a_ranking()
    {
        var random = new SeededRandom(1);
        var noise = Matrices.Of([.. Enumerable.Range(100, 200).Select(mz => (double)mz)], 4000, (_, _) =>
            random.Next(4) == 0 ? 0 : 1 + random.NextDouble())
            .Labelled(pixel => $"{pixel % 4}");
        var work = new Work();
        Assert.Empty(KeyIonFinder.Find(noise, new KeyIonOptions(), work));
        Assert.Equal(["NoKeyIon"], work.WarningIds());
        var withoutMinimums = new KeyIonOptions { MinimumFoldChange = 1, MinimumDetectionDifference = 0 };
        Assert.Empty(KeyIonFinder.Find(noise, withoutMinimums, work));
        Assert.NotEmpty(KeyIonFinder.Find(noise, withoutMinimums with { Rule = KeyIonRule.Published }, work));
    }

    [Fact]
    public void An_absolute_call_is_set_against_all_pixels_and_shows_its_closest_rival()
    {
        var options = new KeyIonOptions
        {
            Scopes = [KeyIonScope.Absolute],
            Percentiles = new(50, 100, 100),
            Regions = ["c"],
        };
        var row = KeyIonFinder.Find(Steps(), options, new Work())[0];
        Assert.Equal(
            (200, KeyIonDirection.Up, KeyIonEvidence.Volcano, null),
            (row.Mz, row.Direction, row.Evidence, row.Versus));
        Assert.Equal((9 / 4.0, 9 / 2.0), (row.Contrast, row.FoldChange));
    }

    [Fact]
    public void Every_region_gets_a_ranking_against_the_rest_even_without_a_marker()
    {
        var rows = KeyIonFinder.Find(Steps(), new KeyIonOptions { Scopes = [KeyIonScope.Rest] }, new Work());
        Assert.Equal(
            [("a", 0.5), ("a", 0), ("b", 0.5), ("b", 0.5), ("c", 1), ("c", 0.5)],
            rows.Select(row => (row.Region, row.Auc!.Value)));
    }

    [Fact]
    public void A_filtered_row_remembers_its_whole_analysis()
    {
        var matrix = Shared.Matrix("golden/keyion");
        var all = KeyIonFinder.Find(matrix, new KeyIonOptions(), new Work { ThreadLimit = 1 });
        var some = KeyIonFinder.Find(matrix, new KeyIonOptions { Regions = ["2"], Versus = ["1"] }, new Work());
        Assert.Equal(
            all.Where(row => row is { Region: "2", Versus: "1" }).Select(row => row.Mz),
            some.Select(row => row.Mz));
        Assert.Equal(all.Select(row => row.Contrast).OrderDescending(), all.Select(row => row.Contrast));
        var otherPair = some[0].Analysis.Rows(KeyIonScope.Pair, "3", "4", all: true);
        Assert.Equal(matrix.Mz, otherPair.Select(row => row.Mz).Distinct());
    }

    [Fact]
    public void A_comparison_needs_a_label_with_a_usable_number_of_values()
    {
        var matrix = Matrices.Of([100], 2000, (pixel, _) => pixel);
        Expect.Error("LabelNotFound", () => KeyIonFinder.Find(matrix, new(), new Work()), "Add-MsiSegmentation");
        Expect.Error(
            "TooFewRegions", () => KeyIonFinder.Find(matrix.Labelled(_ => "only"), new(), new Work()), "'only'");
        Expect.Error(
            "TooManyRegions",
            () => KeyIonFinder.Find(matrix.Labelled(pixel => $"{pixel}"), new(), new Work()),
            "2,000");
        Expect.Error(
            "LabelValueNotFound",
            () => KeyIonFinder.Find(Steps(), new() { Versus = ["d"] }, new Work()),
            "'a', 'b', 'c'");
    }

    private static PeakMatrix Steps() =>
        Matrices.Of([100, 200], 30, (pixel, ion) => ion == 0 ? 1 : new[] { 1, 2, 9 }[pixel / 10])
            .Labelled(pixel => "abc".Substring(pixel / 10, 1));

    private static (double Auc, double Z) MannWhitney(double[] a, double[] b)
    {
        double greater = a.Sum(x => b.Count(y => x > y));
        double tied = a.Sum(x => b.Count(y => x == y));
        var u = greater + (tied / 2);
        double pairs = a.Length * b.Length;
        double m = a.Length + b.Length;
        var ties = a.Concat(b).CountBy(value => value + 0).Sum(tie => Math.Pow(tie.Value, 3) - tie.Value);
        return (u / pairs, (u - (pairs / 2)) / Math.Sqrt(pairs / 12 * (m + 1 - (ties / (m * (m - 1))))));
    }
}
