using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>A row-major table for <see cref="MatrixProduct"/>, padded so that its kernel needs no edge cases.</summary>
internal sealed class FloatTable
{
    /// <summary>The rows that the kernel takes at a time.</summary>
    public const int RowMultiple = 8;

    /// <summary>A cache line, and the widest vector.</summary>
    public const int ColumnMultiple = 16;

    private readonly float[] cells;

    /// <summary>The first cell in use, which starts a cache line.</summary>
    private readonly int origin;

    public unsafe FloatTable(int rows, int columns)
    {
        // An odd number of cache lines a row keeps a column's cells from competing for the same places in the cache.
        var cacheLinesPerRow = RoundUp(columns, ColumnMultiple) / ColumnMultiple;
        Stride = (cacheLinesPerRow | 1) * ColumnMultiple;
        Rows = RoundUp(rows, RowMultiple);
        cells = new float[((long)Rows * Stride) + ColumnMultiple];

        // Aligned for speed only. Large arrays stay where they are.
        fixed (float* first = cells)
        {
            var addressInCells = (long)first / sizeof(float);
            origin = (int)(-addressInCells & (ColumnMultiple - 1));
        }
    }

    public int Rows { get; }

    /// <summary>The cells from the start of one row to the next.</summary>
    public int Stride { get; }

    public Span<float> Cells => cells.AsSpan(origin, Rows * Stride);

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    [MethodImpl(Jit.Optimized)]
    public static FloatTable OfRows(double[][] rows)
    {
        var table = new FloatTable(rows.Length, rows[0].Length);
        for (var row = 0; row < rows.Length; row++)
        {
            var target = table.Row(row, rows[row].Length);
            for (var i = 0; i < target.Length; i++)
            {
                target[i] = (float)rows[row][i];
            }
        }

        return table;
    }

    public Span<float> Row(int row, int length) => cells.AsSpan(origin + (row * Stride), length);

    [MethodImpl(Jit.Optimized)]
    public void CopyColumn(int column, Span<float> target)
    {
        var source = Cells;
        for (int row = 0, cell = column; row < target.Length; row++, cell += Stride)
        {
            target[row] = source[cell];
        }
    }
}
