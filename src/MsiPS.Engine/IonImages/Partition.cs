using System.Numerics;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.IonImages;

/// <summary>A partition of vectors into clusters.</summary>
/// <param name="Clusters">For each vector, its cluster from 0, or <see cref="Dbscan.Noise"/>.</param>
/// <param name="Silhouette">Their mean silhouette, between the vectors and never in the UMAP layout.</param>
/// <param name="Radius">The radius that DBSCAN used; null for k-means.</param>
internal sealed record Partition(int[] Clusters, double Silhouette, double? Radius = null)
{
    /// <summary>
    /// Beyond this share of noise, clusterings cannot be compared: rejecting the hard cases flatters every measure.
    /// </summary>
    public const double MostNoiseFraction = 0.2;

    /// <summary>The time of a silhouette and the memory of the distances grow with the square of this.</summary>
    private const int MostSilhouetteVectors = 2000;

    /// <param name="vectors">They are left as they are.</param>
    /// <param name="families">Of each vector.</param>
    /// <param name="kind">What the vectors are.</param>
    /// <param name="options">Without a count, that of the families is taken.</param>
    /// <param name="work">For threads and progress.</param>
    public static Partition ByKMeans(
        float[][] vectors, int[] families, IonImageRepresentation kind, GroupingOptions options, Work work)
    {
        var familyCount = Math.Max(1, families.Distinct().Count(family => family != Dbscan.Noise));
        var count = options.Count ?? familyCount;
        var goesByShape = options.Rule == GroupingRule.Evidence;
        var points = goesByShape ? Array.ConvertAll(vectors, vector => ShapeOf(vector, kind)) : vectors;

        var startsFromFamilies = goesByShape && count == familyCount && !families.Contains(Dbscan.Noise);
        var clusters = startsFromFamilies
            ? SphericalKMeans.Refine(points, families, work)
            : KMeans.Cluster(Points.OfRows(points, work), count, work, seed: options.Seed).ClusterOfPoint;
        return new Partition(clusters, NewSilhouette(points, work)(clusters));
    }

    public static Partition ByDbscan(
        float[][] unitVectors, int[] families, Vector3[] layout, GroupingOptions options, Work work)
    {
        var dbscan = new Dbscan(layout, Math.Min(options.MinimumPoints, layout.Length), work);
        var silhouetteOf = NewSilhouette(unitVectors, work);
        var radius = options.Radius;
        radius ??= options.Rule == GroupingRule.Evidence
            ? DbscanRadius.ByFamilies(dbscan, layout, families, work)
            : DbscanRadius.BySilhouette(dbscan, silhouetteOf, work);
        var clusters = dbscan.Clusters(radius.Value, work);
        return new Partition(clusters, silhouetteOf(clusters), radius);
    }

    /// <summary>Without its length, which in a regular image tells mostly how often the ion was detected.</summary>
    private static float[] ShapeOf(float[] vector, IonImageRepresentation kind)
    {
        if (kind == IonImageRepresentation.Smoothed)
        {
            return vector;
        }

        var shape = (float[])vector.Clone();
        ImageScale.ToUnitLength(shape);
        return shape;
    }

    /// <summary>Measures the silhouette of any clusters of these vectors, on a random sample of them.</summary>
    private static Func<int[], double> NewSilhouette(float[][] vectors, Work work)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        var inRandomOrder = Enumerable.Range(0, vectors.Length).OrderBy(_ => random.NextBits());
        int[] sampled = [.. inRandomOrder.Take(MostSilhouetteVectors)];
        var distances = new DistanceTable(vectors.At(sampled), work);
        return clusters => distances.Silhouette(clusters.At(sampled));
    }
}
