using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>A run of centred points that fits the cache, a row a dimension. One serves one thread.</summary>
internal sealed class PointTile
{
    /// <summary>1 MB, about a core's second-level cache.</summary>
    private const int CellsPerTile = 1 << 18;

    /// <summary>However many the dimensions, a row holds a few vectors, or the work per row would dominate.</summary>
    private const int FewestPoints = 64;

    /// <summary>However few the dimensions, tables with a column a point must fit the cache beside the tile.</summary>
    private const int MostPoints = 1024;

    /// <summary>Columns on disk are read this far ahead, since each read is a system call.</summary>
    private const int CellsPerSlab = 1 << 22;

    private readonly Points points;
    private readonly int slabLength;

    /// <summary>What was read ahead of each dimension; null for a column in memory.</summary>
    private readonly float[]?[] slab;

    private int slabFirst;
    private int slabEnd;

    public PointTile(Points points)
    {
        this.points = points;
        Capacity = CapacityFor(points);
        Values = new FloatTable(points.Dimensions, Capacity);

        var tilesPerSlab = Math.Max(1, CellsPerSlab / points.Dimensions / Capacity);
        slabLength = Math.Min(points.Count, tilesPerSlab * Capacity);
        slab = Array.ConvertAll(points.Columns, column => column.InMemory is null ? new float[slabLength] : null);
    }

    public FloatTable Values { get; }

    public int Capacity { get; }

    /// <summary>The number of the first point.</summary>
    public int First { get; private set; }

    public int Count { get; private set; }

    public static int CapacityFor(Points points)
    {
        var pointsThatFit = Math.Clamp(CellsPerTile / points.Dimensions, FewestPoints, MostPoints);
        return FloatTable.RoundUp(Math.Min(points.Count, pointsThatFit), FloatTable.ColumnMultiple);
    }

    /// <summary>Loads the points from the first on, as many as fit before the end.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Load(int first, int end)
    {
        First = first;
        Count = Math.Min(Capacity, end - first);
        if (first < slabFirst || first + Count > slabEnd)
        {
            ReadSlab(first, end);
        }

        for (var dimension = 0; dimension < slab.Length; dimension++)
        {
            var stored = slab[dimension] is { } buffer
                ? buffer.AsSpan(first - slabFirst, Count)
                : points.Columns[dimension].InMemory.AsSpan(first, Count);
            points.Centre(dimension, first, stored, Values.Row(dimension, Count));
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void ReadSlab(int first, int end)
    {
        var length = Math.Min(slabLength, end - first);
        slabFirst = first;
        slabEnd = first + length;
        for (var dimension = 0; dimension < slab.Length; dimension++)
        {
            if (slab[dimension] is { } buffer)
            {
                points.Columns[dimension].CopyTo(first, buffer, length);
            }
        }
    }
}
