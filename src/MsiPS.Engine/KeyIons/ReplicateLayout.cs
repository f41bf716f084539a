namespace MsiPS.Engine.KeyIons;

/// <summary>
/// The replicates that enter one comparison, each as its cells on one side. In a paired design the two sides line up.
/// </summary>
internal sealed class ReplicateLayout(ReplicateDesign design, int[][] region, int[][] versus)
{
    /// <summary>One replicate has no variance.</summary>
    private const int FewestReplicates = 2;

    /// <summary>
    /// Pairs the replicates that hold both sides, or compares those that hold only one, whichever keeps more on the
    /// smaller side. A test of both kinds together would count one animal twice. Null where there are too few for
    /// either.
    /// </summary>
    public static ReplicateLayout? Arrange(SortedDictionary<int, int[]> region, SortedDictionary<int, int[]> versus)
    {
        int[] inBoth = [.. region.Keys.Intersect(versus.Keys)];
        int[] onlyInRegion = [.. region.Keys.Except(inBoth)];
        int[] onlyInVersus = [.. versus.Keys.Except(inBoth)];
        var unpairedCount = Math.Min(onlyInRegion.Length, onlyInVersus.Length);
        if (Math.Max(inBoth.Length, unpairedCount) < FewestReplicates)
        {
            return null;
        }

        return inBoth.Length > unpairedCount
            ? new(ReplicateDesign.Paired, CellsOf(region, inBoth), CellsOf(versus, inBoth))
            : new(ReplicateDesign.Unpaired, CellsOf(region, onlyInRegion), CellsOf(versus, onlyInVersus));
    }

    /// <summary>
    /// A test for each ion, still without its q-value; null for an ion that no replicate here shows, or that too few
    /// have measured.
    /// </summary>
    public ReplicateTest?[] Test(ReplicateMeans means)
    {
        var differences = Enumerable.Range(0, means.IonCount).Select(ion => LogDifference(means, ion)).ToArray();

        // The prior compares ions replicate by replicate, so it takes those that all of them have measured.
        bool IsComplete(MeanDifference ion) => ion.Count == region.Length && ion.VersusCount == versus.Length;
        var moderated = new ModeratedTTest([.. differences.OfType<MeanDifference>().Where(IsComplete)]);

        var tests = new ReplicateTest?[differences.Length];
        for (var ion = 0; ion < tests.Length; ion++)
        {
            if (differences[ion] is { } difference)
            {
                var foldChange = Math.Exp(difference.Value);
                var pValue = moderated.PValue(difference);
                tests[ion] = new(foldChange, pValue, QValue: 1, design, difference.Count, difference.VersusCount);
            }
        }

        return tests;
    }

    /// <summary>Whether too few of the replicates have measured an ion.</summary>
    public bool CannotTest(ReplicateMeans means, int ion) => Measured(means, ion) is null;

    private static int[][] CellsOf(SortedDictionary<int, int[]> side, int[] replicates) =>
        Array.ConvertAll(replicates, replicate => side[replicate]);

    private static double[] LogMeans(Side[] replicates, double leastMean) =>
        Array.ConvertAll(replicates, replicate => Math.Log(Math.Max(replicate.Mean, leastMean)));

    /// <summary>
    /// The squared error of a side's mean log that chance detection alone gives. A binomial count of n pixels at the
    /// rate p has the relative variance (1 − p) / np, which is the odds of a null over n.
    /// </summary>
    private static double CountingError(Side[] replicates, double oddsOfNull) =>
        replicates.Average(replicate => oddsOfNull / replicate.Pixels) / replicates.Length;

    /// <summary>The replicates that measured an ion, a pair only where both did; null for too few.</summary>
    private (Side[] InRegion, Side[] InVersus)? Measured(ReplicateMeans means, int ion)
    {
        var inRegion = Array.ConvertAll(region, cells => means.Total(ion, cells));
        var inVersus = Array.ConvertAll(versus, cells => means.Total(ion, cells));
        Side[] Kept(Side[] own, Side[] others) =>
            [.. own.Where((side, i) => side.Pixels > 0 && (design != ReplicateDesign.Paired || others[i].Pixels > 0))];

        var keptInRegion = Kept(inRegion, inVersus);
        var keptInVersus = Kept(inVersus, inRegion);
        var areEnough = Math.Min(keptInRegion.Length, keptInVersus.Length) >= FewestReplicates;
        return areEnough ? (keptInRegion, keptInVersus) : null;
    }

    private MeanDifference? LogDifference(ReplicateMeans means, int ion)
    {
        if (Measured(means, ion) is not var (inRegion, inVersus))
        {
            return null;
        }

        Side[] all = [.. inRegion, .. inVersus];
        var total = Side.Pool(all);
        var positiveMeans = all.Select(replicate => replicate.Mean).Where(mean => mean > 0);
        if (total.Detected == 0 || !positiveMeans.Any())
        {
            return null;
        }

        // A replicate without the ion lies somewhere below what was seen, in a pixel and in a replicate.
        var imputedMean = Math.Min(means.SmallestDetected(ion), positiveMeans.Min()) / 2;
        var regionLogs = LogMeans(inRegion, imputedMean);
        var versusLogs = LogMeans(inVersus, imputedMean);

        // Replicates cannot agree better than the chance of detection allows, which matters for a rare ion.
        var oddsOfNull = (double)(total.Pixels - total.Detected) / total.Detected;
        var leastSquaredError = CountingError(inRegion, oddsOfNull) + CountingError(inVersus, oddsOfNull);
        if (design == ReplicateDesign.Paired)
        {
            double[] logRatios = [.. regionLogs.Zip(versusLogs, (regionLog, versusLog) => regionLog - versusLog)];
            return new MeanDifference([logRatios], leastSquaredError);
        }

        return new MeanDifference([regionLogs, versusLogs], leastSquaredError);
    }
}
