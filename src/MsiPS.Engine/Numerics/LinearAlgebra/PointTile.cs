using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>A run of centred points that fits the cache, a row a dimension. One serves one thread.</summary>
internal sealed class PointTile
{
    private const int CellsPerTile = 1 << 18;
    private const int FewestPoints = 64;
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

    public static int CapacityFor(Points points) => FloatTable.RoundUp(
        Math.Min(points.Count, Math.Clamp(CellsPerTile / points.Dimensions, FewestPoints, MostPoints)), FloatTable.ColumnMultiple);

    /// <summary>Loads the points from the first on, as many as fit before the end.</summary>
    [MethodImpl(Jit.Optimized)]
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

        for (var i = 0; i < slab.Length; i++)
        {
            var stored = slab[i] is { } buffer ? buffer.AsSpan(first - slabFirst, Count) : points.Columns[i].InMemory.AsSpan(first, Count);
            points.Centre(i, first, stored, Values.Row(i, Count));
        }
    }
}
