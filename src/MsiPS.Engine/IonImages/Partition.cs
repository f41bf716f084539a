using System.Numerics;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.IonImages;

/// <summary>
/// A partition of vectors into clusters. A count or radius that the user left open is chosen by silhouettes, which are
/// measured between the vectors themselves and never in the UMAP layout.
/// </summary>
/// <param name="Clusters">For each vector, its cluster from 0, or <see cref="Dbscan.Noise"/>.</param>
/// <param name="Silhouette">The mean silhouette of these clusters.</param>
/// <param name="Radius">The radius that DBSCAN used; null for k-means.</param>
internal sealed record Partition(int[] Clusters, double Silhouette, double? Radius = null)
{
    /// <summary>
    /// Beyond this share of noise, clusterings cannot be compared: rejecting the hard cases flatters every measure.
    /// </summary>
    public const double MostNoiseFraction = 0.2;

    /// <summary>Each radius costs a run of DBSCAN and a silhouette. Fewer would step over narrow optima.</summary>
    private const int RadiiTried = 24;

    /// <summary>Radii are rounded, so that the reported one can be typed in to repeat the answer.</summary>
    private const int RadiusDecimals = 3;

    /// <summary>UMAP packs the points of one spot about this closely, so a smaller radius would split copies.</summary>
    private const double SmallestRadius = 0.05;

    /// <summary>
    /// The smallest radius with this share of the best silhouette wins. The best silhouette itself often joins related
    /// patterns, and that is worse than splitting one.
    /// </summary>
    private const double GoodShareOfBest = 0.7;

    public static Partition ByKMeans(float[][] vectors, GroupingOptions options, Work work)
    {
        var sample = new SilhouetteSample(vectors, work);
        var count = options.Count ?? ClusterCount.Choose(sample.Distances, work).Count;
        var clusters = KMeans.Cluster(Points.OfRows(vectors, work), count, work, seed: options.Seed).ClusterOfPoint;
        return new Partition(clusters, sample.Silhouette(clusters));
    }

    public static Partition ByDbscan(float[][] unitVectors, Vector3[] layout, GroupingOptions options, Work work)
    {
        var sample = new SilhouetteSample(unitVectors, work);
        var dbscan = new Dbscan(layout, Math.Min(options.MinimumPoints, layout.Length), work);
        var radius = options.Radius ?? ChooseRadius(dbscan, sample, work);
        var clusters = dbscan.Clusters(radius, work);
        return new Partition(clusters, sample.Silhouette(clusters), radius);
    }

    private static double ChooseRadius(Dbscan dbscan, SilhouetteSample sample, Work work)
    {
        var radii = CandidateRadii(dbscan);
        var trials = new SilhouetteTrial[radii.Length];
        work.For("Choosing the radius", radii.Length, i =>
        {
            var clusters = dbscan.Clusters(radii[i], work);
            trials[i] = new SilhouetteTrial(radii[i], sample.Silhouette(clusters));
        });

        var best = trials.Max(trial => trial.Silhouette);
        return best > 0 ? trials.First(trial => trial.Silhouette >= GoodShareOfBest * best).Value : radii[^1];
    }

    /// <summary>
    /// A geometric series from the radius that leaves little enough noise to twice the one that leaves none.
    /// </summary>
    private static double[] CandidateRadii(Dbscan dbscan)
    {
        var coreDistances = dbscan.CoreDistances.Select(distance => (double)distance);
        var smallest = Math.Max(SmallestRadius, Quantiles.At(coreDistances, 1 - MostNoiseFraction));
        var largest = 2 * Math.Max(smallest, dbscan.CoreDistances.Max());

        var radii = new double[RadiiTried];
        for (var i = 0; i < radii.Length; i++)
        {
            var radius = smallest * Math.Pow(largest / smallest, i / (RadiiTried - 1.0));
            radii[i] = Math.Round(radius, RadiusDecimals);
        }

        return radii;
    }

    /// <summary>A random sample of the vectors, on which silhouettes are measured.</summary>
    private sealed class SilhouetteSample
    {
        /// <summary>The time of a silhouette and the memory of the distances grow with the square of this.</summary>
        private const int MostVectors = 2000;

        private readonly int[] sampled;

        public SilhouetteSample(float[][] vectors, Work work)
        {
            var random = new SeededRandom(SeededRandom.DefaultSeed);
            sampled = [.. Enumerable.Range(0, vectors.Length).OrderBy(_ => random.NextBits()).Take(MostVectors)];
            Distances = new DistanceTable(vectors.At(sampled), work);
        }

        public DistanceTable Distances { get; }

        /// <param name="clusters">For each of all vectors, sampled or not.</param>
        public double Silhouette(int[] clusters) => Distances.Silhouette(clusters.At(sampled));
    }
}
