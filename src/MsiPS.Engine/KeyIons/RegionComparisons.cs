using MsiPS.Engine.Storage;

namespace MsiPS.Engine.KeyIons;

/// <summary>
/// Every ion compared between every two regions, and on request between each region and the rest. Each column is read
/// once.
/// </summary>
internal sealed class RegionComparisons
{
    /// <summary>Those of 1,024 regions. Each thread's tables of counts grow with the pairs.</summary>
    private const int MostPairs = 1 << 19;

    /// <summary>Pairs times ions: each comparison takes about 40 bytes while the cut-offs are found.</summary>
    private const int MostComparisons = 1 << 25;

    private readonly Side[][] sidesOfIon;
    private readonly RankTest[][] pairsOfIon;
    private readonly Comparison[][] restsOfIon;

    private RegionComparisons(int ionCount, int regionCount)
    {
        RegionCount = regionCount;
        sidesOfIon = new Side[ionCount][];
        pairsOfIon = new RankTest[ionCount][];
        restsOfIon = new Comparison[ionCount][];
    }

    public int RegionCount { get; }

    public int IonCount => sidesOfIon.Length;

    public int PairCount => RegionCount * (RegionCount - 1) / 2;

    /// <summary>Each two regions once, the higher first, in the order of <see cref="PairIndex"/>.</summary>
    public static IEnumerable<(int Region, int Versus)> Pairs(int regionCount) =>
        from region in Enumerable.Range(0, regionCount)
        from versus in Enumerable.Range(0, region)
        select (region, versus);

    /// <summary>The place in a lower triangle that is stored row by row.</summary>
    public static int PairIndex(int higher, int lower) => (higher * (higher - 1) / 2) + lower;

    public static void CheckSize(PeakMatrix matrix, Label label)
    {
        long regionCount = label.Values.Count;
        if (regionCount < 2)
        {
            var values = regionCount == 0 ? "no value" : $"only the value '{label.Values[0]}'";
            throw new MsiException(
                "TooFewRegions",
                ErrorKind.InvalidArgument,
                $"The label '{label.Name}' of '{matrix.Name}' has {values}, and a comparison needs two. "
                + "Add regions with Add-MsiRegion or Add-MsiSegmentation, or name another label with -By.");
        }

        var pairCount = regionCount * (regionCount - 1) / 2;
        if (pairCount > MostPairs || pairCount * matrix.IonCount > MostComparisons)
        {
            throw new MsiException(
                "TooManyRegions",
                ErrorKind.LimitsExceeded,
                $"The label '{label.Name}' of '{matrix.Name}' has {Prose.Count(regionCount, "value")}, "
                + $"whose pairs are too many to compare on {Prose.Count(matrix.IonCount, "ion")}. "
                + "Name another label with -By, or keep fewer with Select-MsiPixel or Select-MsiIon.");
        }
    }

    /// <summary>Also lets the replicates measure each column, while it is at hand.</summary>
    public static RegionComparisons Compute(
        PeakMatrix matrix, Label label, KeyIonOptions options, ReplicateMeans? replicates, Work work)
    {
        var regions = label.PixelsByValue();
        var result = new RegionComparisons(matrix.IonCount, regions.Length);
        var wantsRest = options.Scopes.Contains(KeyIonScope.Rest);

        Scratch NewScratch() => new(
            new ColumnReader(matrix), new RankedColumn(regions, options.LargestNull), new RankCounter(regions.Length));

        work.For("Comparing regions", matrix.IonCount, NewScratch, (ion, scratch) =>
        {
            var column = scratch.Reader.Read(ion);
            var sides = new Side[regions.Length];
            scratch.Ranked.Load(column, sides);
            scratch.Counter.Count(scratch.Ranked);

            result.sidesOfIon[ion] = sides;
            result.pairsOfIon[ion] = result.TestPairs(sides, scratch.Counter);
            result.restsOfIon[ion] = wantsRest ? TestRests(sides, scratch.Ranked, scratch.Counter) : [];
            replicates?.Measure(ion, column);
        });
        return result;
    }

    public Comparison Pair(int ion, int region, int versus)
    {
        var ranks = region > versus
            ? pairsOfIon[ion][PairIndex(region, versus)]
            : pairsOfIon[ion][PairIndex(versus, region)].Reversed;
        return new Comparison(sidesOfIon[ion][region], sidesOfIon[ion][versus], ranks);
    }

    public Comparison Rest(int ion, int region) => restsOfIon[ion][region];

    public double MeanOfAll(int ion) => Side.Pool(sidesOfIon[ion]).Mean;

    private RankTest[] TestPairs(Side[] sides, RankCounter counter)
    {
        var tests = new RankTest[PairCount];
        for (var region = 1; region < sides.Length; region++)
        {
            for (var versus = 0; versus < region; versus++)
            {
                tests[PairIndex(region, versus)] = counter.TestPair(region, versus, sides);
            }
        }

        return tests;
    }

    private static Comparison[] TestRests(Side[] sides, RankedColumn ranked, RankCounter counter)
    {
        var comparisons = new Comparison[sides.Length];
        for (var region = 0; region < sides.Length; region++)
        {
            var others = Side.Pool(sides.Where((_, other) => other != region));
            var rest = others with { Median = ranked.MedianWithout(region, others.Detected) };
            comparisons[region] = new Comparison(sides[region], rest, counter.TestRest(region, sides[region], rest));
        }

        return comparisons;
    }

    private sealed record Scratch(ColumnReader Reader, RankedColumn Ranked, RankCounter Counter);
}
