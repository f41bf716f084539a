using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Engine.IonImages;

/// <summary>
/// Chooses the count for k-means by cutting one Ward tree, which stands in for a run at every count. Two rules give a
/// count each, and the larger wins, because mixing two patterns is worse than splitting one. Their thresholds were set
/// on phantoms.
/// </summary>
internal static class ClusterCount
{
    private const int SmallestCount = 2;

    /// <summary>A section holds a few dozen patterns, and each count that is tried costs a silhouette.</summary>
    private const int LargestCount = 50;

    /// <summary>
    /// A compound gives about this many isotope images. They share even their noise and so cluster tightly, but they
    /// are no pattern of their own.
    /// </summary>
    private const int ImagesPerCompound = 3;

    /// <summary>Up to this count a cluster may be a mere pair, or a short list of ions could not be divided.</summary>
    private const int LargestCountOfPairs = 10;

    /// <summary>A score this near to the best counts as a tie, which the larger count wins.</summary>
    private const double GoodShareOfBest = 0.9;

    /// <summary>A second peak needs this share of the score of two clusters. A lower one is ignored.</summary>
    private const double LeastSecondPeakShare = 0.5;

    /// <summary>A second peak must rise by this factor over the dip before it, so that a ripple is no peak.</summary>
    private const double LeastSecondPeakRise = 1.15;

    /// <summary>An elbow is a split that gains this many times as much as the next one.</summary>
    private const double ElbowRatio = 2;

    /// <returns>The count, and the silhouette of each count that was tried.</returns>
    public static (int Count, SilhouetteTrial[] Trials) Choose(DistanceTable distances, Work work)
    {
        var tree = new WardTree(distances, work);
        var imageCount = distances.Rows.Length;

        var trials = new SilhouetteTrial[Math.Clamp(imageCount - SmallestCount, 0, LargestCount - 1)];
        work.For("Choosing the count", trials.Length, i =>
        {
            var count = SmallestCount + i;
            trials[i] = new SilhouetteTrial(count, distances.Silhouette(tree.Cut(count)));
        });

        return (Math.Max(BySilhouette(trials, imageCount), ByElbow(tree, imageCount)), trials);
    }

    private static int BySilhouette(SilhouetteTrial[] trials, int imageCount)
    {
        // Indexed by the count. Counts that were not tried score zero.
        double[] scores = [0, 0, .. trials.Select(trial => DiscountedForSmallClusters(trial, imageCount))];
        if (SecondPeak(scores) is { } secondPeak)
        {
            var count = LastPeakNear(secondPeak, scores);
            var hasTwoCompoundsPerCluster = count * 2 * ImagesPerCompound <= imageCount;
            if (hasTwoCompoundsPerCluster)
            {
                return count;
            }
        }

        return LastPeakNear(scores.Max(), scores);
    }

    private static double DiscountedForSmallClusters(SilhouetteTrial trial, int imageCount) =>
        trial.Silhouette * Math.Pow(1 - (trial.Value / imageCount), ImagesPerCompound);

    /// <summary>The largest count at which the score does not fall, and comes near the given one.</summary>
    private static int LastPeakNear(double bestScore, double[] scores)
    {
        for (var count = scores.Length - 1; count > SmallestCount; count--)
        {
            var isNearBest = scores[count] > 0 && scores[count] >= GoodShareOfBest * bestScore;
            if (isNearBest && scores[count] >= scores[count - 1])
            {
                return count;
            }
        }

        return SmallestCount;
    }

    /// <summary>
    /// One family that is unlike all others, as the matrix is unlike the tissue, makes two clusters score highest
    /// whatever the others hold. A clear later rise shows that they hold patterns too.
    /// </summary>
    /// <returns>The highest score of such a rise. Null if there is none, or two clusters are not the best.</returns>
    private static double? SecondPeak(double[] scores)
    {
        double? secondPeak = null;
        var dip = double.PositiveInfinity;
        foreach (var score in scores.Skip(SmallestCount + 1))
        {
            var scoreOfTwo = scores[SmallestCount];
            if (score >= scoreOfTwo)
            {
                return null;
            }

            dip = Math.Min(dip, score);
            if (score >= LeastSecondPeakShare * scoreOfTwo && score > LeastSecondPeakRise * dip)
            {
                secondPeak = Math.Max(secondPeak ?? score, score);
            }
        }

        return secondPeak;
    }

    /// <summary>
    /// The last elbow of Ward's cost, or 0 for none. It tells apart related patterns, which the silhouette would join.
    /// </summary>
    private static int ByElbow(WardTree tree, int imageCount)
    {
        // An elbow at which each cluster is one compound's isotopes says nothing about patterns.
        var largestBeyondCompounds = imageCount / (ImagesPerCompound + 1);
        var largestOfPairs = Math.Min(imageCount / 2, LargestCountOfPairs);
        var largest = Math.Clamp(largestBeyondCompounds, largestOfPairs, LargestCount);

        for (var count = Math.Min(largest, imageCount - 1); count >= SmallestCount; count--)
        {
            if (tree.CostOfMerging(count) > ElbowRatio * tree.CostOfMerging(count + 1))
            {
                return count;
            }
        }

        return 0;
    }
}
