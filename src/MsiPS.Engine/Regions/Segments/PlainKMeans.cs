using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>Euclidean k-means on the intensities as they are, which is the key ion paper's segmentation.</summary>
internal static class PlainKMeans
{
    /// <summary>
    /// Smoothing works on principal components, which spares a second copy of the matrix. Regions differ in far fewer.
    /// </summary>
    private const int FewestComponents = 10;

    public static Clustering Cluster(PeakMatrix matrix, int count, int radius, int starts, int seed, Work work)
    {
        var points = Points.OfPixels(matrix, work);
        if (radius > 0 && points.TotalVariance > 0)
        {
            var components = Pca.Decompose(points, Math.Max(FewestComponents, count), work);
            var scores = Array.ConvertAll(components, component => component.Scores);
            var smoothed = SpatialSmoothing.ByLocalNoise(scores, new Neighbourhoods(matrix, radius), work);
            points = Points.OfColumns(smoothed, work);
        }

        return KMeans.Cluster(points, count, work, starts, seed);
    }
}
