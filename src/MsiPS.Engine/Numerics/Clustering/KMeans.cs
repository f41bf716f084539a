using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>A division of points into clusters.</summary>
/// <param name="ClusterOfPoint">From 0, by falling size; of equal ones, that with the earliest point comes first.</param>
/// <param name="Sizes">Of each cluster. There are fewer than were asked for where the points do not differ enough.</param>
/// <param name="Inertia">The sum of the squared distances to the centres.</param>
internal sealed record Clustering(int[] ClusterOfPoint, int[] Sizes, double Inertia);

/// <summary>Euclidean k-means: the best of several starts, which run side by side, so that one pass over the data serves them all.</summary>
internal static class KMeans
{
    public const int DefaultStarts = 10;

    /// <summary>Bounds the memory, which grows with starts times points.</summary>
    private const int StartsAtOnce = 10;

    public static Clustering Cluster(Points points, int count, Work work, int starts = DefaultStarts, int seed = SeededRandom.DefaultSeed)
    {
        count = Math.Min(count, points.Count);
        var norms = CentreDistances.SquaredNorms(points, work);
        KMeansRun? best = null;
        for (var first = 0; first < starts; first += StartsAtOnce)
        {
            var numbers = Enumerable.Range(first, Math.Min(StartsAtOnce, starts - first));
            var centres = KMeansSeeding.Centres(points, norms, count, [.. numbers.Select(start => new SeededRandom(seed, start))], work);
            var runs = Array.ConvertAll(centres, each => new KMeansRun(each, points.Count));
            Lloyd.Converge(points, norms, runs, work);
            best = (best is null ? runs : [best, .. runs]).MinBy(run => run.Inertia);
        }

        return BySize(best!.ClusterOfPoint, count, best.Inertia * points.Unit * points.Unit);
    }

    private static Clustering BySize(int[] clusterOfPoint, int count, double inertia)
    {
        var sizes = new int[count];
        Array.ForEach(clusterOfPoint, cluster => sizes[cluster]++);
        int[] order = [.. clusterOfPoint.Distinct().OrderByDescending(cluster => sizes[cluster])];
        int[] numbers = [.. Enumerable.Range(0, count).Select(cluster => Array.IndexOf(order, cluster))];
        return new Clustering(numbers.At(clusterOfPoint), sizes.At(order), inertia);
    }
}
