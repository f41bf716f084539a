namespace MsiPS.Engine.Storage;

/// <summary>
/// Reads a matrix's columns wherever they live, with no copy where that is memory. One reader serves one thread.
/// </summary>
/// <remarks>What it returns holds until its next read, so two columns at once need two readers.</remarks>
internal sealed class ColumnReader(Column[] columns, int pixelCount)
{
    private float[] buffer = [];

    public ColumnReader(PeakMatrix matrix)
        : this(matrix.Data.Columns, matrix.PixelCount)
    {
    }

    public ReadOnlySpan<float> Read(int ion) => Read(ion, 0, pixelCount);

    public ReadOnlySpan<float> Read(int ion, int firstPixel, int count)
    {
        var column = columns[ion];
        if (column.InMemory is { } values)
        {
            return values.AsSpan(firstPixel, count);
        }

        if (buffer.Length < count)
        {
            buffer = new float[count];
        }

        column.CopyTo(firstPixel, buffer, count);
        return buffer.AsSpan(0, count);
    }
}
