using System.Numerics;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.IonImages;

/// <summary>A division of vectors into clusters. What the user left open is judged in the representation's own space.</summary>
/// <param name="Clusters">For each vector, from 0, or <see cref="Dbscan.Noise"/>.</param>
/// <param name="Silhouette">Of this division.</param>
/// <param name="Trials">The counts or radii that were tried.</param>
/// <param name="Radius">DBSCAN's.</param>
internal sealed record Division(int[] Clusters, double Silhouette, (double Value, double Silhouette)[] Trials, double? Radius = null)
{
    /// <summary>Beyond this share of noise, clusterings cannot be compared: rejecting the hard cases flatters every measure.</summary>
    public const double MostNoise = 0.2;

    /// <summary>Silhouettes cost the square of this, so more vectors are judged by a random sample.</summary>
    private const int MostJudged = 2000;

    private const int RadiiTried = 24;
    private const double GoodShareOfBest = 0.7;

    /// <summary>UMAP packs the points of one spot about this closely, so a smaller radius would split copies.</summary>
    private const double SmallestRadius = 0.05;

    public static Division ByKMeans(float[][] vectors, GroupingOptions options, Work work)
    {
        var (sample, distances) = Judged(vectors, work);
        var (count, trials) = options.Count is { } given ? (given, []) : ClusterCount.Choose(distances, work);
        var clusters = KMeans.Cluster(Points.OfRows(vectors, work), count, work, seed: options.Seed).ClusterOfPoint;
        return new(clusters, distances.Silhouette(clusters.At(sample)), trials);
    }

    public static Division ByDbscan(float[][] unitVectors, Vector3[] layout, GroupingOptions options, Work work)
    {
        var (sample, distances) = Judged(unitVectors, work);
        var dbscan = new Dbscan(layout, Math.Min(options.MinimumPoints, layout.Length), work);
        var radii = options.Radius is { } given ? [given] : Radii(dbscan);
        var trials = new (double Value, double Silhouette)[radii.Length];
        work.For("Choosing the radius", radii.Length, i =>
            trials[i] = (radii[i], distances.Silhouette(dbscan.Clusters(radii[i], work).At(sample))));
        var radius = BestRadius(trials);
        var clusters = dbscan.Clusters(radius, work);
        return new(clusters, distances.Silhouette(clusters.At(sample)), options.Radius is null ? trials : [], radius);
    }

    /// <summary>In equal ratios, from the radius that leaves little enough noise to twice the one that leaves none.</summary>
    private static double[] Radii(Dbscan dbscan)
    {
        var low = Math.Max(SmallestRadius, Quantiles.At(dbscan.CoreDistances.Select(distance => (double)distance), 1 - MostNoise));
        var high = 2 * Math.Max(low, dbscan.CoreDistances.Max());
        return [.. Enumerable.Range(0, RadiiTried).Select(step => Math.Round(low * Math.Pow(high / low, step / (RadiiTried - 1.0)), 3))];
    }

    /// <summary>
    /// The smallest that is good enough: the best silhouette often joins related patterns, and that is worse than splitting one.
    /// </summary>
    private static double BestRadius((double Value, double Silhouette)[] trials) =>
        trials.Max(trial => trial.Silhouette) is > 0 and var best
            ? trials.First(trial => trial.Silhouette >= GoodShareOfBest * best).Value
            : trials[^1].Value;

    private static (int[] Sample, DistanceTable Distances) Judged(float[][] vectors, Work work)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        int[] sample = [.. Enumerable.Range(0, vectors.Length).OrderBy(_ => random.NextBits()).Take(MostJudged)];
        return (sample, new DistanceTable(vectors.At(sample), work));
    }
}
