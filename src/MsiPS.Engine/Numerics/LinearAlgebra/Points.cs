using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>
/// Points in many dimensions, for PCA and k-means: a matrix's pixels, wherever its columns live, or plain vectors. They are read in tiles,
/// centred and brought to a size that float32 products can hold, and the data are never copied whole.
/// </summary>
internal sealed class Points
{
    /// <summary>A spread below this share of the mean is float32 rounding.</summary>
    public const double Rounding = 2e-7;

    private readonly float[]? pointScales;
    private readonly bool takesRoots;
    private readonly double[] means;
    private readonly float[] scales;

    private Points(Column[] columns, int count, double[]? pointScales, Work work, bool standardize = false, bool takesRoots = false)
    {
        (Columns, Count, this.takesRoots) = (columns, count, takesRoots);
        this.pointScales = pointScales is null ? null : Array.ConvertAll(pointScales, scale => (float)Math.Min(scale, float.MaxValue));
        means = new double[columns.Length];
        var variances = new double[columns.Length];
        work.For("Centring", columns.Length, () => new float[count], (i, values) => (means[i], variances[i]) = Moments(columns[i], values));

        var weights = Array.ConvertAll(variances, variance => variance == 0 ? 0 : standardize ? 1 / Math.Sqrt(variance) : 1);
        TotalVariance = variances.Select((variance, i) => variance * weights[i] * weights[i]).Sum();
        Unit = TotalVariance > 0 ? Math.Sqrt(TotalVariance) : 1;
        scales = Array.ConvertAll(weights, weight => (float)Math.Min(weight / Unit, float.MaxValue));
    }

    public int Count { get; }

    public int Dimensions => Columns.Length;

    /// <summary>Summed over the dimensions, with Count − 1 as the divisor.</summary>
    public double TotalVariance { get; }

    /// <summary>The true length of a tile's 1: in tiles, the total variance is 1.</summary>
    public double Unit { get; }

    public Column[] Columns { get; }

    /// <param name="matrix">Each pixel is a point.</param>
    /// <param name="work">For the one pass that finds the means.</param>
    /// <param name="ions">The dimensions, in this order; all by default.</param>
    /// <param name="pixelScales">A finite factor for each pixel's spectrum, such as 1 over its RMS.</param>
    /// <param name="standardize">Gives each ion that varies a variance of 1.</param>
    public static Points OfPixels(PeakMatrix matrix, Work work, int[]? ions = null, double[]? pixelScales = null, bool standardize = false) =>
        new(ions is null ? matrix.Data.Columns : matrix.Data.Columns.At(ions), matrix.PixelCount, pixelScales, work, standardize);

    /// <summary>The square roots of the scaled intensities.</summary>
    public static Points OfRoots(PeakMatrix matrix, double[] pixelScales, Work work) =>
        new(matrix.Data.Columns, matrix.PixelCount, pixelScales, work, takesRoots: true);

    /// <summary>One array a dimension. They are not copied.</summary>
    public static Points OfColumns(IReadOnlyList<float[]> columns, Work work) =>
        new([.. columns.Select(column => new MemoryColumn(column))], columns[0].Length, null, work);

    /// <summary>One array a point, all of one length. They are copied once.</summary>
    public static Points OfRows(IReadOnlyList<float[]> rows, Work work)
    {
        var columns = new float[rows[0].Length][];
        work.ForBlocks("Arranging points", columns.Length, FloatTable.ColumnMultiple, () => 0, (first, count, _) =>
        {
            for (var i = first; i < first + count; i++)
            {
                columns[i] = new float[rows.Count];
            }

            for (var point = 0; point < rows.Count; point++)
            {
                var row = rows[point];
                for (var i = first; i < first + count; i++)
                {
                    columns[i][point] = row[i];
                }
            }
        });
        return OfColumns(columns, work);
    }

    /// <summary>Turns one dimension's stored values, from some point on, into what a tile holds.</summary>
    public void Centre(int dimension, int firstPoint, ReadOnlySpan<float> values, Span<float> target) =>
        Transform(firstPoint, values, (float)means[dimension], scales[dimension], target);

    /// <summary>One point, as a tile holds it.</summary>
    public double[] Coordinates(int point)
    {
        var (value, coordinates) = (new float[1], new double[Dimensions]);
        for (var i = 0; i < Dimensions; i++)
        {
            Columns[i].CopyTo(point, value, 1);
            Centre(i, point, value, value);
            coordinates[i] = value[0];
        }

        return coordinates;
    }

    [MethodImpl(Jit.Optimized)]
    private void Transform(int firstPoint, ReadOnlySpan<float> values, float origin, float scale, Span<float> target)
    {
        var factors = pointScales is null ? default : pointScales.AsSpan(firstPoint, values.Length);
        var factorVectors = MemoryMarshal.Cast<float, Vector<float>>(factors);
        var from = MemoryMarshal.Cast<float, Vector<float>>(values);
        var to = MemoryMarshal.Cast<float, Vector<float>>(target);
        var (origins, scaleVector, roots) = (new Vector<float>(origin), new Vector<float>(scale), takesRoots);
        for (var i = 0; i < from.Length; i++)
        {
            var value = factors.IsEmpty ? from[i] : from[i] * factorVectors[i];
            to[i] = ((roots ? Vector.SquareRoot(Vector.Abs(value)) : value) - origins) * scaleVector;
        }

        for (var i = from.Length * Vector<float>.Count; i < values.Length; i++)
        {
            var value = factors.IsEmpty ? values[i] : values[i] * factors[i];
            target[i] = ((roots ? (float)Math.Sqrt(Math.Abs(value)) : value) - origin) * scale;
        }
    }

    /// <summary>Taken around the first value, so that a constant column has no variance at all.</summary>
    private (double Mean, double Variance) Moments(Column column, float[] scratch)
    {
        var values = column.InMemory;
        if (values is null)
        {
            column.CopyTo(0, values = scratch, Count);
        }

        Span<float> origin = stackalloc float[1];
        Transform(0, values.AsSpan(0, 1), 0, 1, origin);
        Transform(0, values, origin[0], 1, scratch);
        var sum = Sums.Total(scratch);
        var mean = origin[0] + (sum / Count);
        var variance = (Sums.OfProducts(scratch, scratch) - (sum * sum / Count)) / Math.Max(1, Count - 1);
        return (mean, variance > Math.Pow(Rounding * mean, 2) ? variance : 0);
    }
}
