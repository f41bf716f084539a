using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Transforms;

/// <summary>What one thread needs to read a matrix's columns and make other values from them.</summary>
internal sealed class ColumnScratch(PeakMatrix matrix, int valueCount)
{
    public ColumnReader Reader { get; } = new(matrix);

    public float[] Values { get; } = new float[valueCount];
}
