using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>The Euclidean distances within a set of vectors, for judging ways to cluster them.</summary>
internal sealed class DistanceTable
{
    /// <summary>A squared distance below this share of the squared lengths is float32 rounding.</summary>
    private const double Rounding = 2e-6;

    public DistanceTable(IReadOnlyList<float[]> vectors, Work work)
    {
        var squares = vectors.Select(vector => Sums.OfProducts(vector, vector)).ToArray();
        Rows = [.. vectors.Select(_ => new float[vectors.Count])];
        PairProducts.Visit(vectors, "Measuring distances", work, (row, first, products) =>
        {
            for (var i = 0; i < products.Length; i++)
            {
                double lengths = squares[row] + squares[first + i], square = lengths - (2.0 * products[i]);
                Rows[row][first + i] = square > Rounding * lengths && row != first + i ? (float)Math.Sqrt(square) : 0;
            }
        });
    }

    public float[][] Rows { get; }

    /// <summary>
    /// The mean silhouette (Rousseeuw 1987), from −1 to 1. A point counts as 0 if it is alone in its cluster, if its cluster is negative, which
    /// means none, or if there is no other cluster.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public double Silhouette(int[] clusters)
    {
        // Place 0 collects the points that have no cluster.
        var sizes = new int[clusters.Max() + 2];
        Array.ForEach(clusters, cluster => sizes[cluster + 1]++);
        var sums = new double[sizes.Length];
        double total = 0;
        for (var point = 0; point < clusters.Length; point++)
        {
            var (own, row) = (clusters[point] + 1, Rows[point]);
            Array.Clear(sums);
            for (var other = 0; other < row.Length; other++)
            {
                sums[clusters[other] + 1] += row[other];
            }

            var outside = double.MaxValue;
            for (var other = 1; other < sizes.Length; other++)
            {
                outside = other != own && sizes[other] > 0 ? Math.Min(outside, sums[other] / sizes[other]) : outside;
            }

            var inside = sums[own] / Math.Max(1, sizes[own] - 1);
            total += own > 0 && sizes[own] > 1 && outside < double.MaxValue && outside != inside
                ? (outside - inside) / Math.Max(outside, inside)
                : 0;
        }

        return total / clusters.Length;
    }
}
