using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Decomposition;

/// <summary>One principal component.</summary>
/// <param name="Variance">Of the scores.</param>
/// <param name="Loadings">A unit vector, one entry a dimension, whose largest entry is positive.</param>
/// <param name="Scores">One a point.</param>
internal sealed record PcaComponent(double Variance, double[] Loadings, float[] Scores);

/// <summary>Principal components of tall and wide data alike. Only for a few ions is the covariance matrix formed.</summary>
internal static class Pca
{
    private const string Activity = "Finding principal components";

    /// <summary>Further vectors in each block, which speed up the last wanted ones.</summary>
    private const int SpareVectors = 6;

    /// <summary>A component with less than this share of the variance is float32 rounding.</summary>
    public const double LeastShare = 1e-12;

    /// <summary>Of a matrix's spectra, with their whole variance. The arguments are those of <see cref="Points.OfPixels"/>.</summary>
    public static (PcaComponent[] Components, double TotalVariance) OfPixels(
        PeakMatrix matrix, int[] ions, int count, Work work, double[]? pixelScales = null, bool standardize = false)
    {
        if (ions.Length <= CovariancePca.MostIons && !standardize)
        {
            var whole = new CovariancePca(matrix, ions, pixelScales ?? [.. Enumerable.Repeat(1.0, matrix.PixelCount)], work);
            return (whole.Components(count), whole.TotalVariance);
        }

        var points = Points.OfPixels(matrix, work, ions, pixelScales, standardize);
        return (Decompose(points, count, work), points.TotalVariance);
    }

    /// <summary>The leading components; fewer, or none, where the points vary in fewer directions.</summary>
    public static PcaComponent[] Decompose(Points points, int count, Work work)
    {
        count = Math.Min(count, Math.Min(points.Dimensions, points.Count - 1));
        if (count == 0 || points.TotalVariance == 0)
        {
            return [];
        }

        var block = FloatTable.RoundUp(count + SpareVectors, FloatTable.ColumnMultiple);
        var scan = new PointScan<Scratch>(points, points.Dimensions * block, tile => new Scratch(tile, block));
        var pairs = new LeadingEigenvectors(points.Dimensions, block, vectors => TimesCovariance(points, scan, vectors, work)).Find(count);
        double[][] loadings = [.. pairs.TakeWhile(pair => pair.Value > LeastShare).Select(pair => WithLargestPositive(pair.Vector))];
        var scores = Scores(points, scan, loadings, work);
        return [.. loadings.Select((loading, i) => new PcaComponent(pairs[i].Value * points.TotalVariance, loading, scores[i]))];
    }

    private static double[][] TimesCovariance(Points points, PointScan<Scratch> scan, double[][] vectors, Work work)
    {
        var (table, count) = (FloatTable.OfRows(vectors), vectors.Length);
        var totals = scan.Pass(Activity, work, (tile, scratch, sums) =>
        {
            MatrixProduct.Multiply(table, tile.Values, scratch.Scores, count, points.Dimensions, tile.Count);
            scratch.AddProducts(tile, count, points.Dimensions, sums);
        });
        return [.. vectors.Select((vector, i) => vector.Select((_, row) => totals[(row * count) + i] / (points.Count - 1)).ToArray())];
    }

    private static float[][] Scores(Points points, PointScan<Scratch> scan, double[][] loadings, Work work)
    {
        var table = FloatTable.OfRows(Array.ConvertAll(loadings, loading => Array.ConvertAll(loading, value => value * points.Unit)));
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

    /// <summary>Of entries that are equally large but for rounding, the first decides.</summary>
    public static double[] WithLargestPositive(double[] vector)
    {
        var large = vector.Max(Math.Abs) * (1 - 1e-4);
        return Array.Find(vector, value => Math.Abs(value) >= large) > 0 ? vector : Array.ConvertAll(vector, value => 0 - value);
    }

    private sealed class Scratch(PointTile sample, int block)
    {
        private readonly FloatTable scoresByPoint = new(sample.Capacity, block);
        private readonly FloatTable products = new(sample.Values.Rows, block);

        /// <summary>A row a vector, and a column a point.</summary>
        public FloatTable Scores { get; } = new(block, sample.Capacity);

        /// <summary>Adds the tile times its scores to the sums, which hold a row a dimension.</summary>
        [MethodImpl(Jit.Optimized)]
        public void AddProducts(PointTile tile, int vectors, int dimensions, double[] sums)
        {
            for (var point = 0; point < tile.Count; point++)
            {
                Scores.CopyColumn(point, scoresByPoint.Row(point, vectors));
            }

            MatrixProduct.Multiply(tile.Values, scoresByPoint, products, dimensions, tile.Count, vectors);
            for (var row = 0; row < dimensions; row++)
            {
                Vectors.AddScaled(sums.AsSpan(row * vectors, vectors), products.Row(row, vectors), 1);
            }
        }
    }
}
