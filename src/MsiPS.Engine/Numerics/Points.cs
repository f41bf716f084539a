using System.Numerics.Tensors;

namespace MsiPS.Engine.Numerics;

/// <summary>
/// Points in many dimensions, for PCA and k-means: a matrix's pixels, wherever its columns live, or plain vectors. They are read in tiles,
/// centred and brought to a size that float32 products can hold, and the data are never copied whole.
/// </summary>
internal sealed class Points
{
    /// <summary>A spread below this share of the mean is float32 rounding.</summary>
    private const double Rounding = 2e-7;

    private Points(Column[] columns, int count, double[]? pointScales, bool standardize, Work work)
    {
        (Columns, Count) = (columns, count);
        PointScales = pointScales is null ? null : Array.ConvertAll(pointScales, scale => (float)scale);
        Means = new double[columns.Length];
        var variances = new double[columns.Length];
        work.For("Centring", columns.Length, () => new float[count], (i, values) => (Means[i], variances[i]) = Moments(columns[i], values));

        var weights = Array.ConvertAll(variances, variance => variance == 0 ? 0 : standardize ? 1 / Math.Sqrt(variance) : 1);
        TotalVariance = variances.Select((variance, i) => variance * weights[i] * weights[i]).Sum();
        Unit = TotalVariance > 0 ? Math.Sqrt(TotalVariance) : 1;
        Scales = Array.ConvertAll(weights, weight => (float)Math.Min(weight / Unit, float.MaxValue));
    }

    public int Count { get; }

    public int Dimensions => Columns.Length;

    /// <summary>Summed over the dimensions, with Count − 1 as the divisor.</summary>
    public double TotalVariance { get; }

    /// <summary>The true length of a tile's 1: in tiles, the total variance is 1.</summary>
    public double Unit { get; }

    public Column[] Columns { get; }

    /// <summary>A tile holds (value · PointScales[point] − Means[dimension]) · Scales[dimension].</summary>
    public float[]? PointScales { get; }

    public double[] Means { get; }

    public float[] Scales { get; }

    /// <param name="matrix">Each pixel is a point.</param>
    /// <param name="work">For the one pass that finds the means.</param>
    /// <param name="ions">The dimensions, in this order; all by default.</param>
    /// <param name="pixelScales">A finite factor for each pixel's spectrum, such as 1 over its RMS.</param>
    /// <param name="standardize">Gives each ion that varies a variance of 1.</param>
    public static Points OfPixels(PeakMatrix matrix, Work work, int[]? ions = null, double[]? pixelScales = null, bool standardize = false) =>
        new(ions is null ? matrix.Data.Columns : matrix.Data.Columns.At(ions), matrix.PixelCount, pixelScales, standardize, work);

    /// <summary>One array a dimension. They are not copied.</summary>
    public static Points OfColumns(IReadOnlyList<float[]> columns, Work work) =>
        new([.. columns.Select(column => new MemoryColumn(column))], columns[0].Length, null, false, work);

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

    /// <summary>One point, as a tile holds it.</summary>
    public double[] Coordinates(int point)
    {
        var (value, coordinates) = (new float[1], new double[Dimensions]);
        for (var i = 0; i < Dimensions; i++)
        {
            Columns[i].CopyTo(point, value, 1);
            coordinates[i] = ((value[0] * (PointScales?[point] ?? 1)) - (float)Means[i]) * Scales[i];
        }

        return coordinates;
    }

    private (double Mean, double Variance) Moments(Column column, float[] scratch)
    {
        var values = column.InMemory;
        if (values is null)
        {
            column.CopyTo(0, values = scratch, Count);
        }

        if (PointScales is not null)
        {
            TensorPrimitives.Multiply(values, PointScales, scratch);
            values = scratch;
        }

        // Around the first value, so that a constant column has no variance at all.
        double origin = values[0];
        TensorPrimitives.Subtract(values, values[0], scratch);
        var sum = Sums.Of(scratch);
        var (mean, variance) = (origin + (sum / Count), (Sums.OfProducts(scratch, scratch) - (sum * sum / Count)) / Math.Max(1, Count - 1));
        return (mean, variance > Math.Pow(Rounding * mean, 2) ? variance : 0);
    }
}
