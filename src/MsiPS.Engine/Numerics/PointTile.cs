using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Numerics;

/// <summary>A run of centred points that fits the cache, a row a dimension. One serves one thread.</summary>
internal sealed class PointTile
{
    private const int CellsPerTile = 1 << 18;
    private const int MostPoints = 1024;

    /// <summary>Columns on disk are read this far ahead, since each read is a system call.</summary>
    private const int CellsPerSlab = 1 << 22;

    private readonly Points points;
    private readonly int slabLength;
    private readonly float[]?[] slab;
    private int slabFirst;
    private int slabEnd;

    public PointTile(Points points)
    {
        this.points = points;
        Capacity = CapacityFor(points);
        Values = new FloatTable(points.Dimensions, Capacity);
        slabLength = Math.Min(points.Count, Math.Max(1, CellsPerSlab / points.Dimensions / Capacity) * Capacity);
        slab = Array.ConvertAll(points.Columns, column => column.InMemory is null ? new float[slabLength] : null);
    }

    public FloatTable Values { get; }

    public int Capacity { get; }

    /// <summary>The number of the first point.</summary>
    public int First { get; private set; }

    public int Count { get; private set; }

    public static int CapacityFor(Points points) =>
        FloatTable.RoundUp(Math.Min(points.Count, Math.Clamp(CellsPerTile / points.Dimensions, 4 * FloatTable.ColumnMultiple, MostPoints)), FloatTable.ColumnMultiple);

    /// <summary>Loads the points from the first on, as many as fit before the end.</summary>
    public void Load(int first, int end)
    {
        (First, Count) = (first, Math.Min(Capacity, end - first));
        if (first < slabFirst || first + Count > slabEnd)
        {
            (slabFirst, slabEnd) = (first, first + Math.Min(slabLength, end - first));
            for (var i = 0; i < slab.Length; i++)
            {
                if (slab[i] is { } buffer)
                {
                    points.Columns[i].CopyTo(first, buffer, slabEnd - first);
                }
            }
        }

        Centre();
    }

    [MethodImpl(Jit.Optimized)]
    private void Centre()
    {
        var factors = points.PointScales is null ? default : points.PointScales.AsSpan(First, Count);
        var factorVectors = MemoryMarshal.Cast<float, Vector<float>>(factors);
        for (var row = 0; row < slab.Length; row++)
        {
            var source = slab[row] is { } buffer ? buffer.AsSpan(First - slabFirst, Count) : points.Columns[row].InMemory.AsSpan(First, Count);
            var target = Values.Row(row, Count);
            var (mean, scale) = ((float)points.Means[row], points.Scales[row]);
            var (means, scales) = (new Vector<float>(mean), new Vector<float>(scale));
            var from = MemoryMarshal.Cast<float, Vector<float>>(source);
            var to = MemoryMarshal.Cast<float, Vector<float>>(target);
            for (var i = 0; i < from.Length; i++)
            {
                to[i] = ((factors.IsEmpty ? from[i] : from[i] * factorVectors[i]) - means) * scales;
            }

            for (var i = from.Length * Vector<float>.Count; i < source.Length; i++)
            {
                target[i] = ((factors.IsEmpty ? source[i] : source[i] * factors[i]) - mean) * scale;
            }
        }
    }
}
