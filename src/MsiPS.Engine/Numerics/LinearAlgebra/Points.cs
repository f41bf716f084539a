using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>
/// Points in many dimensions, for PCA and k-means: a matrix's pixels, wherever its columns live, or plain vectors.
/// They are read in tiles, centred and brought to a size that float32 products can hold. The data are never copied
/// whole.
/// </summary>
internal sealed class Points
{
    /// <summary>A spread below this share of the mean is float32 rounding.</summary>
    public const double Rounding = 2e-7;

    private readonly float[]? pointScales;
    private readonly double[] means;
    private readonly float[] scales;

    private Points(Column[] columns, int count, double[]? pointScales, Work work, bool standardize = false)
    {
        Columns = columns;
        Count = count;
        this.pointScales = pointScales is null ? null : Array.ConvertAll(pointScales, ToFiniteFloat);

        means = new double[columns.Length];
        var variances = new double[columns.Length];
        work.For("Centring", columns.Length, () => new float[count], (i, scratch) =>
            (means[i], variances[i]) = MeanAndVariance(columns[i], scratch));

        var weights = Array.ConvertAll(variances, variance => WeightOfDimension(variance, standardize));
        TotalVariance = variances.Select((variance, i) => variance * weights[i] * weights[i]).Sum();
        Unit = TotalVariance > 0 ? Math.Sqrt(TotalVariance) : 1;
        scales = Array.ConvertAll(weights, weight => ToFiniteFloat(weight / Unit));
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
    public static Points OfPixels(
        PeakMatrix matrix, Work work, int[]? ions = null, double[]? pixelScales = null, bool standardize = false)
    {
        var columns = ions is null ? matrix.Data.Columns : matrix.Data.Columns.At(ions);
        return new Points(columns, matrix.PixelCount, pixelScales, work, standardize);
    }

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
        var value = new float[1];
        var coordinates = new double[Dimensions];
        for (var i = 0; i < Dimensions; i++)
        {
            Columns[i].CopyTo(point, value, 1);
            Centre(i, point, value, value);
            coordinates[i] = value[0];
        }

        return coordinates;
    }

    private static float ToFiniteFloat(double scale) => (float)Math.Min(scale, float.MaxValue);

    /// <summary>A constant dimension gets none, so that its rounding errors do not count as variation.</summary>
    private static double WeightOfDimension(double variance, bool standardize)
    {
        if (variance == 0)
        {
            return 0;
        }

        return standardize ? 1 / Math.Sqrt(variance) : 1;
    }

    /// <summary>Applies each point's scale, subtracts the origin and scales again.</summary>
    [MethodImpl(Jit.Optimized)]
    private void Transform(int firstPoint, ReadOnlySpan<float> values, float origin, float scale, Span<float> target)
    {
        var factors = pointScales is null ? default : pointScales.AsSpan(firstPoint, values.Length);

        var factorVectors = MemoryMarshal.Cast<float, Vector<float>>(factors);
        var valueVectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        var targetVectors = MemoryMarshal.Cast<float, Vector<float>>(target);
        var originVector = new Vector<float>(origin);
        var scaleVector = new Vector<float>(scale);
        for (var i = 0; i < valueVectors.Length; i++)
        {
            var scaled = factors.IsEmpty ? valueVectors[i] : valueVectors[i] * factorVectors[i];
            targetVectors[i] = (scaled - originVector) * scaleVector;
        }

        for (var i = valueVectors.Length * Vector<float>.Count; i < values.Length; i++)
        {
            var scaled = factors.IsEmpty ? values[i] : values[i] * factors[i];
            target[i] = (scaled - origin) * scale;
        }
    }

    /// <summary>Taken around the first value, so that a constant column has no variance at all.</summary>
    private (double Mean, double Variance) MeanAndVariance(Column column, float[] scratch)
    {
        var values = column.InMemory;
        if (values is null)
        {
            column.CopyTo(0, scratch, Count);
            values = scratch;
        }

        Span<float> firstValue = stackalloc float[1];
        Transform(0, values.AsSpan(0, 1), origin: 0, scale: 1, firstValue);
        Transform(0, values, origin: firstValue[0], scale: 1, scratch);

        var sum = Sums.Total(scratch);
        var mean = firstValue[0] + (sum / Count);
        var squaredDeviations = Sums.OfProducts(scratch, scratch) - (sum * sum / Count);
        var variance = squaredDeviations / Math.Max(1, Count - 1);
        var roundingVariance = Math.Pow(Rounding * mean, 2);
        return (mean, variance > roundingVariance ? variance : 0);
    }
}
