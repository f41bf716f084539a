namespace MsiPS.Engine.KeyIons;

/// <summary>
/// The tests between replicates for every ion and comparison. All pairs are one family for the q-values, and all rests
/// another.
/// </summary>
internal sealed class ReplicateTests
{
    // By comparison and then by ion. A comparison is null where it has too few replicates.
    private readonly ReplicateTest?[]?[] pairs;
    private readonly ReplicateTest?[]?[] rests = [];
    private readonly int ionCount;
    private readonly ReplicateMeans means;
    private readonly List<ReplicateLayout> layouts = [];

    public ReplicateTests(ReplicateMeans means, KeyIonOptions options, Work work)
    {
        this.means = means;
        ionCount = means.IonCount;
        var cellsOfRegion = Enumerable.Range(0, means.RegionCount)
            .Select(region => means.CellsOf(each => each == region))
            .ToArray();

        var pairLayouts = RegionComparisons.Pairs(means.RegionCount)
            .Select(pair => ReplicateLayout.Arrange(cellsOfRegion[pair.Region], cellsOfRegion[pair.Versus]));
        pairs = TestFamily([.. pairLayouts], work);

        if (options.Scopes.Contains(KeyIonScope.Rest))
        {
            var restLayouts = cellsOfRegion
                .Select((cells, region) => ReplicateLayout.Arrange(cells, means.CellsOf(each => each != region)));
            rests = TestFamily([.. restLayouts], work);
        }
    }

    public ReplicateMeans Means => means;

    public bool HasAny => pairs.Concat(rests).Any(tests => tests is not null);

    /// <summary>1 for up, -1 for down, and 0 for no call.</summary>
    public static int SignOfCall(ReplicateTest? test, double maximumQValue, double minimumFoldChange)
    {
        if (test is not { } result)
        {
            return 0;
        }

        var isSignificant = result.QValue <= maximumQValue;
        var isLargeEnough = Math.Max(result.FoldChange, 1 / result.FoldChange) >= minimumFoldChange;
        return isSignificant && isLargeEnough ? Math.Sign(result.FoldChange - 1) : 0;
    }

    /// <summary>The ions of a pair that the usual q-value would call.</summary>
    public IEnumerable<int> SignificantIons(int region, int versus, double minimumFoldChange) =>
        Enumerable.Range(0, ionCount)
            .Where(ion => SignOfCall(Pair(ion, region, versus), KeyIonWarnings.UsualQValue, minimumFoldChange) != 0);

    public ReplicateTest? Pair(int ion, int region, int versus) => region > versus
        ? pairs[RegionComparisons.PairIndex(region, versus)]?[ion]
        : pairs[RegionComparisons.PairIndex(versus, region)]?[ion]?.Reversed;

    /// <summary>
    /// A claim against several regions is as strong as its weakest test, and has none where one of them has none.
    /// </summary>
    public ReplicateTest? Weakest(int ion, int region, int[] others) =>
        others.Select(versus => Pair(ion, region, versus)).MaxBy(test => test?.PValue ?? double.PositiveInfinity);

    public ReplicateTest? Rest(int ion, int region) => rests[region]?[ion];

    /// <summary>Whether some comparison has no test of an ion because too few of its replicates measured it.</summary>
    public bool IsTooSeldomMeasured(int ion) => layouts.Exists(layout => layout.CannotTest(means, ion));

    private ReplicateTest?[]?[] TestFamily(ReplicateLayout?[] comparisons, Work work)
    {
        layouts.AddRange(comparisons.OfType<ReplicateLayout>());
        var family = new ReplicateTest?[]?[comparisons.Length];
        work.For("Testing replicates", comparisons.Length, i => family[i] = comparisons[i]?.Test(means));
        BenjaminiHochberg.Adjust(
            family.OfType<ReplicateTest?[]>(), test => test.PValue, (test, qValue) => test with { QValue = qValue });
        return family;
    }
}
