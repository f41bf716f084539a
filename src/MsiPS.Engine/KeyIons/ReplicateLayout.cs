namespace MsiPS.Engine.KeyIons;

/// <summary>The replicates that enter one comparison, each as its cells on one side. In a paired design the two sides line up.</summary>
internal sealed class ReplicateLayout(ReplicateDesign design, int[][] region, int[][] versus)
{
    private const int FewestReplicates = 2;

    /// <summary>
    /// Pairs the replicates that hold both sides, or compares those that hold only one, whichever keeps more on the smaller side. A test of
    /// both kinds together would count one animal twice. Null where there are too few for either.
    /// </summary>
    public static ReplicateLayout? Arrange(SortedDictionary<int, int[]> region, SortedDictionary<int, int[]> versus)
    {
        int[] both = [.. region.Keys.Intersect(versus.Keys)];
        int[] onlyRegion = [.. region.Keys.Except(both)], onlyVersus = [.. versus.Keys.Except(both)];
        var unpaired = Math.Min(onlyRegion.Length, onlyVersus.Length);
        return Math.Max(both.Length, unpaired) < FewestReplicates ? null
            : both.Length > unpaired ? new(ReplicateDesign.Paired, Cells(region, both), Cells(versus, both))
            : new(ReplicateDesign.Unpaired, Cells(region, onlyRegion), Cells(versus, onlyVersus));

        static int[][] Cells(SortedDictionary<int, int[]> side, int[] replicates) => Array.ConvertAll(replicates, replicate => side[replicate]);
    }

    /// <summary>A test for each ion, still without its q-value; null for an ion that none of these replicates shows.</summary>
    public ReplicateTest?[] Test(ReplicateMeans means)
    {
        var differences = Enumerable.Range(0, means.IonCount).Select(ion => LogDifference(means, ion)).ToArray();
        var test = new ModeratedTTest([.. differences.OfType<MeanDifference>()]);
        return Array.ConvertAll(differences, difference => difference is null
            ? (ReplicateTest?)null
            : new ReplicateTest(Math.Exp(difference.Value), test.PValue(difference), 1, design, region.Length, versus.Length));
    }

    private MeanDifference? LogDifference(ReplicateMeans means, int ion)
    {
        Side[] a = Array.ConvertAll(region, cells => means.Total(ion, cells)), b = Array.ConvertAll(versus, cells => means.Total(ion, cells));
        Side[] all = [.. a, .. b];
        var total = all.Aggregate((x, y) => x + y);
        if (total.Detected == 0 || !all.Any(side => side.Mean > 0))
        {
            return null;
        }

        // A replicate without the ion lies somewhere below what was seen, in a pixel and in a replicate.
        var undetected = Math.Min(means.SmallestDetected(ion), all.Where(side => side.Mean > 0).Min(side => side.Mean)) / 2;
        double[] Logs(Side[] sides) => Array.ConvertAll(sides, side => Math.Log(Math.Max(side.Mean, undetected)));

        // Replicates cannot agree better than the chance of detection allows, which matters for an ion seen in a few pixels.
        var odds = (double)(total.Pixels - total.Detected) / total.Detected;
        double Counting(Side[] sides) => sides.Average(side => odds / side.Pixels) / sides.Length;
        double[][] groups = design == ReplicateDesign.Paired ? [[.. Logs(a).Zip(Logs(b), (x, y) => x - y)]] : [Logs(a), Logs(b)];
        return new MeanDifference(groups, Counting(a) + Counting(b));
    }
}
