using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Transforms;

/// <summary>
/// Carries <see cref="MatrixData.RemovedColumns"/> and <see cref="MatrixData.Divisors"/> through the steps that change
/// a matrix, so that the tissue search sees the same spectra wherever it stands in a pipeline.
/// </summary>
internal static class AsAcquired
{
    private const string Activity = "Setting matrix peaks aside";

    /// <summary>The removed columns, with those of some more ions.</summary>
    public static Column[] RemovedWith(PeakMatrix matrix, int[] ions, Work work)
    {
        var data = matrix.Data;
        if (data.Divisors is not { } divisors)
        {
            return [.. data.RemovedColumns, .. data.Columns.At(ions)];
        }

        using var store = ColumnStore.From([matrix], matrix.PixelCount, ions.Length, work);
        work.For(Activity, ions.Length, () => new ColumnScratch(matrix, matrix.PixelCount), (i, scratch) =>
        {
            var column = scratch.Reader.Read(ions[i]);
            for (var pixel = 0; pixel < column.Length; pixel++)
            {
                scratch.Values[pixel] = Restored(column[pixel], divisors[pixel]);
            }

            store.Write(i, 0, scratch.Values);
        });
        return [.. data.RemovedColumns, .. store.Finish()];
    }

    public static float Restored(float value, double divisor) =>
        (float)Math.Clamp(value * divisor, float.MinValue, float.MaxValue);

    public static Column[] RemovedAt(PeakMatrix matrix, int[] pixels, Work work)
    {
        var removed = matrix.Data.RemovedColumns;
        using var store = ColumnStore.From([matrix], pixels.Length, removed.Length, work);
        work.For(Activity, removed.Length, () => new ColumnReader(removed, matrix.PixelCount), (i, reader) =>
            store.Write(i, 0, reader.Read(i).Gather(pixels, new float[pixels.Length])));
        return store.Finish();
    }

    /// <summary>Samples are searched one by one, so a column need not be the same ion in each.</summary>
    public static Column[] JoinRemoved(PeakMatrix[] matrices, Work work)
    {
        var columnCount = matrices.Max(matrix => matrix.Data.RemovedColumns.Length);
        using var store = ColumnStore.From(matrices, matrices.Sum(matrix => matrix.PixelCount), columnCount, work);
        var firstPixel = 0;
        foreach (var matrix in matrices)
        {
            var removed = matrix.Data.RemovedColumns;
            work.For(Activity, removed.Length, () => new ColumnReader(removed, matrix.PixelCount), (i, reader) =>
                store.Write(i, firstPixel, reader.Read(i)));
            firstPixel += matrix.PixelCount;
        }

        return store.Finish();
    }

    public static double[]? JoinDivisors(PeakMatrix[] matrices)
    {
        if (Array.TrueForAll(matrices, matrix => matrix.Data.Divisors is null))
        {
            return null;
        }

        return [.. matrices.SelectMany(matrix => matrix.Data.Divisors ?? Enumerable.Repeat(1.0, matrix.PixelCount))];
    }

    /// <summary>The divisors after one more normalisation.</summary>
    public static double[] DivisorsWith(PeakMatrix matrix, double[] divisors) =>
        [.. divisors.Select((divisor, pixel) => Math.Max(0, divisor) * (matrix.Data.Divisors?[pixel] ?? 1))];
}
