using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Engine.IonImages;

/// <summary>
/// Chooses the count for k-means from one Ward tree, which stands in for a run at every count. Of two rules the larger count wins, because
/// mixing two patterns is worse than splitting one. Both rules were set on phantoms.
/// </summary>
internal static class ClusterCount
{
    private const int Most = 50;

    /// <summary>A compound gives about so many isotope images. They share even their speckle, and yet are no pattern of their own.</summary>
    private const int ImagesPerCompound = 3;

    /// <summary>Up to so many clusters may be mere pairs.</summary>
    private const int Few = 10;

    private const double GoodShareOfBest = 0.9;
    private const double SharpDrop = 2;
    private const double LeastSecondPeak = 0.5;
    private const double ClearRise = 1.15;

    public static (int Count, (double Value, double Silhouette)[] Trials) Choose(DistanceTable distances, Work work)
    {
        var (tree, images) = (new WardTree(distances, work), distances.Rows.Length);
        var trials = new (double Value, double Silhouette)[Math.Clamp(images - 2, 0, Most - 1)];
        work.For("Choosing the count", trials.Length, i => trials[i] = (i + 2, distances.Silhouette(tree.Cut(i + 2))));
        return (Math.Max(LastGoodPeak(trials, images), LastSharpDrop(tree, images)), trials);
    }

    /// <summary>The last peak of the silhouette that comes near the highest, after a discount on small clusters.</summary>
    private static int LastGoodPeak((double Value, double Silhouette)[] trials, int images)
    {
        double[] scores = [0, .. trials.Select(trial => trial.Silhouette * Math.Pow(1 - (trial.Value / images), ImagesPerCompound))];
        int LastNear(double best) => 1 + Enumerable.Range(1, trials.Length)
            .Where(i => scores[i] > 0 && scores[i] >= GoodShareOfBest * best && scores[i] >= scores[i - 1]).DefaultIfEmpty(1).Last();
        return SecondPeak(scores) is { } second && LastNear(second) * 2 * ImagesPerCompound <= images
            ? LastNear(second)
            : LastNear(scores.Max());
    }

    /// <summary>
    /// One family that is unlike all others, as the matrix is unlike the tissue, makes two clusters score highest whatever the others hold.
    /// A clear second rise shows that they hold patterns too, unless its clusters are as small as single compounds.
    /// </summary>
    private static double? SecondPeak(double[] scores)
    {
        double[] beyond = [.. scores.Skip(2)];
        var peaks = beyond.Where((score, i) => score >= LeastSecondPeak * scores[1] && score > ClearRise * beyond.Take(i + 1).Min());
        return beyond.Any(score => score >= scores[1]) ? null : peaks.Max(score => (double?)score);
    }

    /// <summary>
    /// The last count whose split gains far more than the next one. It tells apart related patterns, which the silhouette would join.
    /// </summary>
    private static int LastSharpDrop(WardTree tree, int images)
    {
        var most = Math.Clamp(images / (ImagesPerCompound + 1), Math.Min(images / 2, Few), Most);
        return Enumerable.Range(2, Math.Max(0, Math.Min(most, images - 1) - 1))
            .LastOrDefault(count => tree.CostOfMerging(count) > SharpDrop * tree.CostOfMerging(count + 1));
    }
}
