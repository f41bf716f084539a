namespace MsiPS.Engine.KeyIons;

/// <summary>
/// The tests between replicates for every ion and comparison. All pairs are one family for the q-values, and all rests another.
/// </summary>
internal sealed class ReplicateTests
{
    private readonly ReplicateTest?[]?[] pairs;
    private readonly ReplicateTest?[]?[] rests;
    private readonly int ionCount;

    public ReplicateTests(ReplicateMeans means, KeyIonOptions options, Work work)
    {
        ionCount = means.IonCount;
        var regions = Enumerable.Range(0, means.RegionCount).Select(region => means.CellsOf(each => each == region)).ToArray();
        var layouts = RegionComparisons.Pairs(regions.Length).Select(pair => ReplicateLayout.Arrange(regions[pair.Region], regions[pair.Versus]));
        pairs = Family([.. layouts], means, work);
        rests = options.Scopes.Contains(KeyIonScope.Rest)
            ? Family([.. regions.Select((cells, region) => ReplicateLayout.Arrange(cells, means.CellsOf(each => each != region)))], means, work)
            : [];
    }

    public bool HasAny => pairs.Concat(rests).Any(tests => tests is not null);

    /// <summary>1 for up, -1 for down, and 0 for no call.</summary>
    public static int SignOfCall(ReplicateTest? test, double maximumQValue, double minimumFoldChange) =>
        test is { } each && each.QValue <= maximumQValue && Math.Max(each.FoldChange, 1 / each.FoldChange) >= minimumFoldChange
            ? Math.Sign(each.FoldChange - 1)
            : 0;

    /// <summary>The ions of a pair that the usual q-value would call.</summary>
    public IEnumerable<int> SignificantIons(int region, int versus, double minimumFoldChange) =>
        Enumerable.Range(0, ionCount).Where(ion => SignOfCall(Pair(ion, region, versus), KeyIonWarnings.UsualQValue, minimumFoldChange) != 0);

    public ReplicateTest? Pair(int ion, int region, int versus) => region > versus
        ? pairs[RegionComparisons.PairIndex(region, versus)]?[ion]
        : pairs[RegionComparisons.PairIndex(versus, region)]?[ion]?.Reversed;

    /// <summary>A claim against several regions is as strong as its weakest test, and has none where one of them has none.</summary>
    public ReplicateTest? Weakest(int ion, int region, int[] others) =>
        others.Select(versus => Pair(ion, region, versus)).MaxBy(test => test?.PValue ?? double.PositiveInfinity);

    public ReplicateTest? Rest(int ion, int region) => rests[region]?[ion];

    private static ReplicateTest?[]?[] Family(ReplicateLayout?[] layouts, ReplicateMeans means, Work work)
    {
        var family = new ReplicateTest?[]?[layouts.Length];
        work.For("Testing replicates", layouts.Length, i => family[i] = layouts[i]?.Test(means));
        AdjustByBenjaminiHochberg([.. family.OfType<ReplicateTest?[]>()]);
        return family;
    }

    /// <summary>Benjamini and Hochberg 1995, J. R. Stat. Soc. B 57, 289.</summary>
    private static void AdjustByBenjaminiHochberg(ReplicateTest?[][] family)
    {
        var falling = family
            .SelectMany(tests => Enumerable.Range(0, tests.Length).Where(ion => tests[ion] is not null).Select(ion => (Tests: tests, Ion: ion)))
            .OrderByDescending(place => place.Tests[place.Ion]!.Value.PValue)
            .ToList();
        var (q, rank) = (1.0, falling.Count);
        foreach (var (tests, ion) in falling)
        {
            var test = tests[ion]!.Value;
            q = Math.Min(q, test.PValue * falling.Count / rank--);
            tests[ion] = test with { QValue = q };
        }
    }
}
