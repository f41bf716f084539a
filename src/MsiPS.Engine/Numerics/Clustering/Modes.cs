using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>
/// The groups of points that valleys of density part, whatever their sizes and shapes. The points are cut into far too
/// many clusters, and those that no valley parts are joined again.
/// </summary>
internal static class Modes
{
    /// <summary>Enough for a dozen modes. It is doubled while more than half of the clusters stay apart.</summary>
    private const int FirstClusterCount = 24;

    /// <summary>Bounds the time, which grows with the square of it.</summary>
    private const int MostClusters = 96;

    /// <summary>A smaller cluster has no density to speak of.</summary>
    private const int FewestPointsPerCluster = 8;

    /// <summary>The clusters need not be the best ones, only small.</summary>
    private const int Starts = 2;

    /// <param name="points">One array a point, in a few dimensions.</param>
    /// <param name="valley">What it takes to part two modes.</param>
    /// <param name="seed">For k-means.</param>
    /// <param name="work">For progress.</param>
    public static PointCloud[] Find(double[][] points, DensityValley valley, int seed, Work work)
    {
        var rows = Array.ConvertAll(points, point => Array.ConvertAll(point, value => (float)value));
        var clusterable = Points.OfRows(rows, work);
        var most = Math.Clamp(points.Length / FewestPointsPerCluster, 2, MostClusters);
        for (var count = FirstClusterCount; ; count *= 2)
        {
            var clusters = KMeans.Cluster(clusterable, Math.Min(count, most), work, Starts, seed);
            var modes = Join(PointCloud.OfClusters(points, clusters.ClusterOfPoint), valley, work);
            if (count >= most || modes.Length <= count / 2)
            {
                return modes;
            }
        }
    }

    /// <summary>Joins clouds, the nearest first, until a valley parts every pair.</summary>
    public static PointCloud[] Join(PointCloud[] clouds, DensityValley valley, Work work)
    {
        var remaining = new List<PointCloud>();
        var untested = new List<Pair>();
        void Add(PointCloud cloud)
        {
            untested.AddRange(remaining.Select(other => new Pair(other, cloud, other.SquaredDistanceTo(cloud))));
            remaining.Add(cloud);
        }

        Array.ForEach(clouds, Add);
        while (untested.Count > 0)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var nearest = untested.MinBy(pair => pair.SquaredDistance)!;
            untested.Remove(nearest);
            if (!nearest.First.IsPartedFrom(nearest.Second, valley))
            {
                remaining.RemoveAll(nearest.Holds);
                untested.RemoveAll(pair => nearest.Holds(pair.First) || nearest.Holds(pair.Second));
                Add(nearest.First.JoinedWith(nearest.Second));
            }
        }

        return [.. remaining];
    }

    private sealed record Pair(PointCloud First, PointCloud Second, double SquaredDistance)
    {
        public bool Holds(PointCloud cloud) => cloud == First || cloud == Second;
    }
}
