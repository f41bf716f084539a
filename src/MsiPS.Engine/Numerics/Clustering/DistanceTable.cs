using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>The Euclidean distances within a set of vectors, for judging ways to cluster them.</summary>
internal sealed class DistanceTable
{
    /// <summary>A squared distance below this share of the squared lengths is float32 rounding.</summary>
    private const double Rounding = 2e-6;

    /// <summary>Totals by cluster are kept at the cluster's number plus 1, so the points without one get 0.</summary>
    private const int NoCluster = 0;

    public DistanceTable(IReadOnlyList<float[]> vectors, Work work)
    {
        var squaredLengths = vectors.Select(vector => Sums.OfProducts(vector, vector)).ToArray();
        Rows = [.. vectors.Select(_ => new float[vectors.Count])];
        PairProducts.Visit(vectors, "Measuring distances", work, (row, firstColumn, products) =>
        {
            for (var i = 0; i < products.Length; i++)
            {
                // |x − y|² = |x|² + |y|² − 2x·y
                var column = firstColumn + i;
                var bothSquaredLengths = squaredLengths[row] + squaredLengths[column];
                var squaredDistance = bothSquaredLengths - (2.0 * products[i]);
                var areApart = squaredDistance > Rounding * bothSquaredLengths && row != column;
                Rows[row][column] = areApart ? (float)Math.Sqrt(squaredDistance) : 0;
            }
        });
    }

    public float[][] Rows { get; }

    /// <summary>
    /// The mean silhouette (Rousseeuw 1987), from −1 to 1. A point counts as 0 if it is alone in its cluster, if its
    /// cluster is -1, which means none, or if there is no other cluster.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public double Silhouette(int[] clusters)
    {
        var sizes = new int[clusters.Max() + 2];
        foreach (var cluster in clusters)
        {
            sizes[cluster + 1]++;
        }

        var distanceSums = new double[sizes.Length];
        double total = 0;
        for (var point = 0; point < clusters.Length; point++)
        {
            var distances = Rows[point];
            Array.Clear(distanceSums);
            for (var other = 0; other < distances.Length; other++)
            {
                distanceSums[clusters[other] + 1] += distances[other];
            }

            total += SilhouetteOfPoint(clusters[point] + 1, distanceSums, sizes);
        }

        return total / clusters.Length;
    }

    [MethodImpl(Jit.Optimized)]
    private static double SilhouetteOfPoint(int ownCluster, double[] distanceSums, int[] sizes)
    {
        if (ownCluster == NoCluster || sizes[ownCluster] == 1)
        {
            return 0;
        }

        var toNearestCluster = double.MaxValue;
        for (var cluster = NoCluster + 1; cluster < sizes.Length; cluster++)
        {
            if (cluster != ownCluster && sizes[cluster] > 0)
            {
                toNearestCluster = Math.Min(toNearestCluster, distanceSums[cluster] / sizes[cluster]);
            }
        }

        var toOwnCluster = distanceSums[ownCluster] / (sizes[ownCluster] - 1);
        var hasOtherCluster = toNearestCluster < double.MaxValue;
        if (!hasOtherCluster || toNearestCluster == toOwnCluster)
        {
            return 0;
        }

        return (toNearestCluster - toOwnCluster) / Math.Max(toNearestCluster, toOwnCluster);
    }
}
