using MathNet.Numerics;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>The squares of a grid that hold any pixel. The grid itself may be vast and mostly empty.</summary>
internal sealed class Cells
{
    public const int None = -1;

    private readonly Dictionary<(long X, long Y), int> numbers = [];
    private readonly List<(long X, long Y)> positions = [];
    private readonly List<int> sizes = [];

    private Cells()
    {
    }

    public int Count => positions.Count;

    public long Columns { get; private set; }

    public long Rows { get; private set; }

    /// <summary>A cell for each pixel, in their order. No two may share a position.</summary>
    public static Cells OfPixels(PixelPositions pixels)
    {
        var x = InSteps(pixels.X);
        var y = InSteps(pixels.Y);
        var cells = new Cells();
        for (var pixel = 0; pixel < x.Length; pixel++)
        {
            cells.Add(x[pixel], y[pixel], size: 1);
        }

        return cells;
    }

    /// <summary>The number of pixels in a cell.</summary>
    public int SizeOf(int cell) => sizes[cell];

    public long ColumnOf(int cell) => positions[cell].X;

    public long RowOf(int cell) => positions[cell].Y;

    /// <summary>In an array of the grid, row by row.</summary>
    public int PlaceOf(int cell) => (int)((positions[cell].Y * Columns) + positions[cell].X);

    public int Neighbour(int cell, (int X, int Y) offset) =>
        numbers.TryGetValue((positions[cell].X + offset.X, positions[cell].Y + offset.Y), out var other) ? other : None;

    /// <summary>Joins the cells two by two.</summary>
    /// <param name="parents">For each of these cells, the joined one that it lies in.</param>
    public Cells Coarser(out int[] parents)
    {
        var joined = new Cells();
        parents = [.. positions.Select((position, cell) => joined.Add(position.X / 2, position.Y / 2, sizes[cell]))];
        return joined;
    }

    /// <summary>From 0, and in units of the raster, where positions are given in a finer unit.</summary>
    private static long[] InSteps(int[] positions)
    {
        long least = positions.Min();
        var step = positions.Aggregate(0L, (divisor, each) => Euclid.GreatestCommonDivisor(divisor, each - least));
        return Array.ConvertAll(positions, position => (position - least) / Math.Max(step, 1));
    }

    private int Add(long x, long y, int size)
    {
        if (!numbers.TryGetValue((x, y), out var cell))
        {
            cell = Count;
            numbers[(x, y)] = cell;
            positions.Add((x, y));
            sizes.Add(0);
            Columns = Math.Max(Columns, x + 1);
            Rows = Math.Max(Rows, y + 1);
        }

        sizes[cell] += size;
        return cell;
    }
}
