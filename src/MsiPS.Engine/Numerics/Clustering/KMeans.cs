using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>A division of points into clusters.</summary>
/// <param name="ClusterOfPoint">From 0, by falling size; of equal ones, that with the earliest point is first.</param>
/// <param name="Sizes">Of each cluster. There are fewer than were asked for where the points differ too little.</param>
/// <param name="Inertia">The sum of the squared distances to the centres.</param>
internal sealed record Clustering(int[] ClusterOfPoint, int[] Sizes, double Inertia);

/// <summary>
/// Euclidean k-means: the best of several starts, which run side by side, so that one pass over the data serves them
/// all. MathNet has no clustering.
/// </summary>
internal static class KMeans
{
    /// <summary>One start can end in a poor local optimum; each further one adds to the time.</summary>
    public const int DefaultStarts = 10;

    /// <summary>Bounds the memory, which grows with starts times points.</summary>
    private const int StartsAtOnce = 10;

    public static Clustering Cluster(
        Points points, int count, Work work, int starts = DefaultStarts, int seed = SeededRandom.DefaultSeed)
    {
        count = Math.Min(count, points.Count);
        var squaredNorms = CentreDistances.SquaredNorms(points, work);

        KMeansRun? best = null;
        for (var firstStart = 0; firstStart < starts; firstStart += StartsAtOnce)
        {
            var randomOfStart = Enumerable.Range(firstStart, Math.Min(StartsAtOnce, starts - firstStart))
                .Select(start => new SeededRandom(seed, start))
                .ToArray();
            var centresOfStart = KMeansSeeding.ChooseCentres(points, squaredNorms, count, randomOfStart, work);
            var runs = Array.ConvertAll(centresOfStart, centres => new KMeansRun(centres, points.Count));
            Lloyd.Converge(points, squaredNorms, runs, work);

            var contenders = best is null ? runs : [best, .. runs];
            best = contenders.MinBy(run => run.Inertia);
        }

        var inertia = best!.Inertia * points.Unit * points.Unit;
        return NumberBySize(best.ClusterOfPoint, count, inertia);
    }

    private static Clustering NumberBySize(int[] clusterOfPoint, int count, double inertia)
    {
        var sizes = new int[count];
        foreach (var cluster in clusterOfPoint)
        {
            sizes[cluster]++;
        }

        int[] largestFirst = [.. clusterOfPoint.Distinct().OrderByDescending(cluster => sizes[cluster])];
        int[] newNumbers = [.. Enumerable.Range(0, count).Select(cluster => Array.IndexOf(largestFirst, cluster))];
        return new Clustering(newNumbers.At(clusterOfPoint), sizes.At(largestFirst), inertia);
    }
}
