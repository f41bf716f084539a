using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Decomposition;

/// <summary>One principal component.</summary>
/// <param name="Variance">Of the scores.</param>
/// <param name="Loadings">A unit vector, one entry a dimension, whose largest entry is positive.</param>
/// <param name="Scores">One a point.</param>
internal sealed record PcaComponent(double Variance, double[] Loadings, float[] Scores);

/// <summary>
/// Principal components of tall and wide data alike. Only for a few ions is the covariance matrix formed.
/// </summary>
/// <remarks>
/// MathNet has only whole decompositions of data held in memory. Its eigenvectors of 1,000 ions' covariance alone take
/// 1.9 s, against 0.4 s here for five components of 100,000 such spectra.
/// </remarks>
internal static class Pca
{
    public const string Activity = "Finding principal components";

    /// <summary>A component with less than this share of the variance is float32 rounding.</summary>
    public const double LeastVarianceShare = 1e-12;

    /// <summary>Further vectors in each block, which speed up the last wanted ones.</summary>
    private const int SpareVectors = 6;

    /// <summary>Loadings within this share of each other are equally large, so rounding cannot flip a sign.</summary>
    private const double LoadingTolerance = 1e-4;

    /// <summary>
    /// Of a matrix's spectra, with their whole variance. The arguments are those of <see cref="Points.OfPixels"/>.
    /// </summary>
    public static (PcaComponent[] Components, double TotalVariance) OfPixels(
        PeakMatrix matrix, int[] ions, int count, Work work, double[]? pixelScales = null, bool standardize = false)
    {
        if (ions.Length <= CovariancePca.MostIons && !standardize)
        {
            pixelScales ??= [.. Enumerable.Repeat(1.0, matrix.PixelCount)];
            var exact = new CovariancePca(matrix, ions, pixelScales, work);
            return (exact.Components(count), exact.TotalVariance);
        }

        var points = Points.OfPixels(matrix, work, ions, pixelScales, standardize);
        return (Decompose(points, count, work), points.TotalVariance);
    }

    /// <summary>The leading components; fewer, or none, where the points vary in fewer directions.</summary>
    public static PcaComponent[] Decompose(Points points, int count, Work work)
    {
        var highestRank = Math.Min(points.Dimensions, points.Count - 1);
        count = Math.Min(count, highestRank);
        if (count == 0 || points.TotalVariance == 0)
        {
            return [];
        }

        var blockSize = FloatTable.RoundUp(count + SpareVectors, FloatTable.ColumnMultiple);
        var scan = new PointScan<Scratch>(points, points.Dimensions * blockSize, tile => new Scratch(tile, blockSize));
        var solver = new LeadingEigenvectors(
            points.Dimensions, blockSize, vectors => MultiplyByCovariance(points, scan, vectors, work));

        // In tiles the total variance is 1, so an eigenvalue is a share of it.
        var pairs = solver.Find(count).TakeWhile(pair => pair.Value > LeastVarianceShare).ToArray();
        var loadings = Array.ConvertAll(pairs, pair => WithLargestPositive(pair.Vector));
        var scores = Project(points, scan, loadings, work);
        return [.. pairs.Select((pair, i) =>
            new PcaComponent(pair.Value * points.TotalVariance, loadings[i], scores[i]))];
    }

    /// <summary>Fixes an eigenvector's sign. Of entries that are equally large, the first decides.</summary>
    public static double[] WithLargestPositive(double[] vector)
    {
        var nearlyLargest = vector.Max(Math.Abs) * (1 - LoadingTolerance);
        var decidingEntry = Array.Find(vector, value => Math.Abs(value) >= nearlyLargest);

        // Subtracting from zero gives no negative zeros, as negating would.
        return decidingEntry > 0 ? vector : Array.ConvertAll(vector, value => 0 - value);
    }

    /// <summary>Xᵀ(Xv) / (n − 1) for each vector v, where X holds the n centred points.</summary>
    private static double[][] MultiplyByCovariance(
        Points points, PointScan<Scratch> scan, double[][] vectors, Work work)
    {
        var table = FloatTable.OfRows(vectors);
        var count = vectors.Length;
        var totals = scan.Pass(Activity, work, (tile, scratch, sums) =>
        {
            MatrixProduct.Multiply(table, tile.Values, scratch.Scores, count, points.Dimensions, tile.Count);
            scratch.AddProducts(tile, count, points.Dimensions, sums);
        });

        var products = new double[count][];
        for (var i = 0; i < count; i++)
        {
            products[i] = new double[points.Dimensions];
            for (var dimension = 0; dimension < points.Dimensions; dimension++)
            {
                products[i][dimension] = totals[(dimension * count) + i] / (points.Count - 1);
            }
        }

        return products;
    }

    /// <summary>Each component's scores, in the units of the data.</summary>
    private static float[][] Project(Points points, PointScan<Scratch> scan, double[][] loadings, Work work)
    {
        var scaled = Array.ConvertAll(loadings, vector => Array.ConvertAll(vector, value => value * points.Unit));
        var table = FloatTable.OfRows(scaled);
        var scores = Array.ConvertAll(loadings, _ => new float[points.Count]);
        scan.Pass(Activity, work, (tile, scratch, _) =>
        {
            MatrixProduct.Multiply(table, tile.Values, scratch.Scores, scores.Length, points.Dimensions, tile.Count);
            for (var i = 0; i < scores.Length; i++)
            {
                scratch.Scores.Row(i, tile.Count).CopyTo(scores[i].AsSpan(tile.First));
            }
        });
        return scores;
    }

    /// <summary>One thread's tables, sized for its tile.</summary>
    private sealed class Scratch(PointTile ownTile, int blockSize)
    {
        private readonly FloatTable scoresByPoint = new(ownTile.Capacity, blockSize);
        private readonly FloatTable products = new(ownTile.Values.Rows, blockSize);

        /// <summary>A row a vector, and a column a point.</summary>
        public FloatTable Scores { get; } = new(blockSize, ownTile.Capacity);

        /// <summary>Adds the tile times its scores to the sums, which hold a row a dimension.</summary>
        [MethodImpl(Jit.Optimized)]
        public void AddProducts(PointTile tile, int vectorCount, int dimensions, double[] sums)
        {
            for (var point = 0; point < tile.Count; point++)
            {
                Scores.CopyColumn(point, scoresByPoint.Row(point, vectorCount));
            }

            MatrixProduct.Multiply(tile.Values, scoresByPoint, products, dimensions, tile.Count, vectorCount);
            for (var row = 0; row < dimensions; row++)
            {
                Vectors.AddScaled(sums.AsSpan(row * vectorCount, vectorCount), products.Row(row, vectorCount), 1);
            }
        }
    }
}
