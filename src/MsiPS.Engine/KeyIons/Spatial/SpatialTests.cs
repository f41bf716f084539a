using MsiPS.Engine.Storage;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>
/// The spatial tests of every ion and comparison. All pairs are one family for the q-values, and all rests another.
/// </summary>
internal sealed class SpatialTests
{
    /// <summary>Time and memory grow with the pixels times the regions, and with the pairs.</summary>
    private const int MostRegions = 32;

    // By comparison and then by ion. They are empty where the test does not apply, or the scope is not wanted.
    private readonly SpatialTest?[][] pairs = [];
    private readonly SpatialTest?[][] rests = [];

    public SpatialTests(PeakMatrix matrix, Label label, KeyIonOptions options, Work work)
    {
        var regions = label.PixelsByValue();
        int[] labelled = [.. Enumerable.Range(0, matrix.PixelCount).Where(pixel => label.Codes[pixel] != Label.None)];
        Status = StatusOf(matrix, label, labelled);
        work.Record("SpatialTest", Describe(Status));
        if (Status != SpatialTestStatus.Tested)
        {
            return;
        }

        var sides = new List<(int[] Region, int[] Versus)>();
        if (options.Scopes.Any(scope => scope != KeyIonScope.Rest))
        {
            var everyPair = RegionComparisons.Pairs(regions.Length);
            sides.AddRange(everyPair.Select(pair => (regions[pair.Region], regions[pair.Versus])));
        }

        var pairCount = sides.Count;
        if (options.Scopes.Contains(KeyIonScope.Rest))
        {
            int[] Others(int region) => Array.FindAll(labelled, pixel => label.Codes[pixel] != region);
            sides.AddRange(regions.Select((pixels, region) => (pixels, Others(region))));
        }

        var comparisons = new SpatialComparison[sides.Count];
        work.For("Measuring regions", sides.Count, i =>
            comparisons[i] = new SpatialComparison(matrix.Data.Positions, sides[i].Region, sides[i].Versus));

        var tests = TestIons(matrix, labelled, comparisons, options, work);
        pairs = Adjusted([.. tests.Take(pairCount)]);
        rests = Adjusted([.. tests.Skip(pairCount)]);
    }

    public SpatialTestStatus Status { get; }

    /// <summary>
    /// A claim against several regions is as strong as its weakest test, and has none where one of them has none.
    /// </summary>
    public SpatialTest? Weakest(int ion, int region, int[] others) => pairs.Length == 0
        ? null
        : others.Select(versus => Pair(ion, region, versus)).MaxBy(test => test?.PValue ?? double.PositiveInfinity);

    public SpatialTest? Rest(int ion, int region) => rests.Length == 0 ? null : rests[region][ion];

    private SpatialTest? Pair(int ion, int region, int versus) =>
        pairs[RegionComparisons.PairIndex(Math.Max(region, versus), Math.Min(region, versus))][ion];

    private static SpatialTestStatus StatusOf(PeakMatrix matrix, Label label, int[] labelled)
    {
        bool Varies(int[]? values) => values is not null && labelled.Any(pixel => values[pixel] != values[labelled[0]]);

        if (label.IsSegmentation)
        {
            return SpatialTestStatus.RegionsFromSameIons;
        }

        var positions = matrix.Data.Positions;
        if (!positions.AreKnown)
        {
            return SpatialTestStatus.PositionsUnknown;
        }

        bool ShareAPosition() => labelled.DistinctBy(pixel => (positions.X[pixel], positions.Y[pixel])).Count()
            < labelled.Length;
        if (Varies(matrix.Samples?.Codes) || Varies(positions.Z) || ShareAPosition())
        {
            return SpatialTestStatus.SeveralSections;
        }

        return label.Values.Count > MostRegions ? SpatialTestStatus.TooManyRegions : SpatialTestStatus.Tested;
    }

    private static string Describe(SpatialTestStatus status) => status switch
    {
        SpatialTestStatus.RegionsFromSameIons =>
            "none, because the regions were computed from the same ions. It needs drawn regions (Add-MsiRegion)",
        SpatialTestStatus.SeveralSections =>
            "none, because the pixels lie in several sections. Use SamplePValue, or choose one with Select-MsiPixel",
        SpatialTestStatus.PositionsUnknown => "none, because the pixels have no positions",
        SpatialTestStatus.TooManyRegions =>
            Invariant($"none, because there are over {MostRegions} regions. Keep fewer with Select-MsiPixel"),
        _ => "done. It holds only if the regions were not made from these ions",
    };

    private static SpatialTest?[][] TestIons(
        PeakMatrix matrix, int[] labelled, SpatialComparison[] comparisons, KeyIonOptions options, Work work)
    {
        ThreadScratch NewScratch() => new(
            new ColumnReader(matrix),
            new TieGroups(labelled, matrix.PixelCount, options.LargestNull),
            new SpatialScratch(labelled.Length));

        var tests = Array.ConvertAll(comparisons, _ => new SpatialTest?[matrix.IonCount]);
        work.For("Testing regions", matrix.IonCount, NewScratch, (ion, scratch) =>
        {
            scratch.Groups.Load(scratch.Reader.Read(ion));
            for (var i = 0; i < comparisons.Length; i++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                tests[i][ion] = comparisons[i].Test(scratch.Groups, scratch.Space);
            }
        });
        return tests;
    }

    private static SpatialTest?[][] Adjusted(SpatialTest?[][] family)
    {
        BenjaminiHochberg.Adjust(family, test => test.PValue, (test, qValue) => test with { QValue = qValue });
        return family;
    }

    private sealed record ThreadScratch(ColumnReader Reader, TieGroups Groups, SpatialScratch Space);
}
