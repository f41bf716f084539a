using MsiPS.Engine.Storage;

namespace MsiPS.Engine.KeyIons;

/// <summary>Every ion compared between every two regions, and on request between each region and the rest. Each column is read once.</summary>
internal sealed class RegionComparisons
{
    /// <summary>Of pairs, and of pairs times ions: each comparison takes about 40 bytes while the cut-offs are found.</summary>
    private const int MostPairs = 1 << 19, MostComparisons = 1 << 25;

    private readonly Side[][] sides;
    private readonly RankTest[][] pairs;
    private readonly Comparison[][] rests;

    private RegionComparisons(int ions, int regions)
    {
        RegionCount = regions;
        (sides, pairs, rests) = (new Side[ions][], new RankTest[ions][], new Comparison[ions][]);
    }

    public int RegionCount { get; }

    public int IonCount => sides.Length;

    public int PairCount => PairIndex(RegionCount, 0);

    /// <summary>Each two regions once, the higher first, in the order of <see cref="PairIndex"/>.</summary>
    public static IEnumerable<(int Region, int Versus)> Pairs(int regions) =>
        Enumerable.Range(0, regions).SelectMany(region => Enumerable.Range(0, region).Select(versus => (region, versus)));

    public static int PairIndex(int higher, int lower) => (higher * (higher - 1) / 2) + lower;

    public static RegionComparisons Compute(PeakMatrix matrix, Label label, KeyIonOptions options, ReplicateMeans? replicates, Work work)
    {
        var regions = label.PixelsByValue();
        var result = new RegionComparisons(matrix.IonCount, regions.Length);
        var withRest = options.Scopes.Contains(KeyIonScope.Rest);
        work.For(
            "Comparing regions",
            matrix.IonCount,
            () => (
                Reader: new ColumnReader(matrix),
                Ranked: new RankedColumn(regions, options.LargestNull),
                Counter: new RankCounter(regions.Length)),
            (ion, scratch) =>
            {
                var column = scratch.Reader.Read(ion);
                var sides = result.sides[ion] = new Side[regions.Length];
                scratch.Ranked.Load(column, sides);
                scratch.Counter.Count(scratch.Ranked.Items, sides);
                result.pairs[ion] = TestPairs(sides, scratch.Counter);
                result.rests[ion] = withRest ? TestRests(sides, scratch.Ranked, scratch.Counter) : [];
                replicates?.Measure(ion, column);
            });
        return result;
    }

    public Comparison Pair(int ion, int region, int versus) => new(
        sides[ion][region],
        sides[ion][versus],
        region > versus ? pairs[ion][PairIndex(region, versus)] : pairs[ion][PairIndex(versus, region)].Reversed);

    public Comparison Rest(int ion, int region) => rests[ion][region];

    public double MeanOfAll(int ion) => sides[ion].Aggregate((a, b) => a + b).Mean;

    private static RankTest[] TestPairs(Side[] sides, RankCounter counter)
    {
        var tests = new RankTest[PairIndex(sides.Length, 0)];
        for (var region = 1; region < sides.Length; region++)
        {
            for (var versus = 0; versus < region; versus++)
            {
                tests[PairIndex(region, versus)] = counter.OfPair(region, versus, sides);
            }
        }

        return tests;
    }

    private static Comparison[] TestRests(Side[] sides, RankedColumn ranked, RankCounter counter) => [.. sides.Select((side, region) =>
    {
        var rest = sides.Where((_, other) => other != region).Aggregate((a, b) => a + b);
        return new Comparison(side, rest with { Median = ranked.MedianWithout(region, rest.Detected) }, counter.OfRest(region, side, rest));
    })];

    public static void CheckSize(PeakMatrix matrix, Label label)
    {
        long regions = label.Values.Count, pairs = regions * (regions - 1) / 2;
        if (regions < 2)
        {
            throw new MsiException(
                "TooFewRegions",
                ErrorKind.InvalidArgument,
                $"The label '{label.Name}' of '{matrix.Name}' has {(regions == 0 ? "no value" : $"only the value '{label.Values[0]}'")}, "
                + "and a comparison needs two. Add regions with Add-MsiRegion or Add-MsiSegmentation, or name another label with -By.");
        }

        if (pairs > MostPairs || pairs * matrix.IonCount > MostComparisons)
        {
            throw new MsiException(
                "TooManyRegions",
                ErrorKind.LimitsExceeded,
                $"The label '{label.Name}' of '{matrix.Name}' has {Prose.Count(regions, "value")}, whose pairs are too many to compare on "
                + $"{Prose.Count(matrix.IonCount, "ion")}. Name another label with -By, or keep fewer with Select-MsiPixel or Select-MsiIon.");
        }
    }
}
