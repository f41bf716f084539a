namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>
/// The dot product of every vector with every other, block by block, so that the whole table need never be held.
/// </summary>
internal static class PairProducts
{
    /// <summary>One thread's share at a time. More rows reuse each panel better, but divide the work less.</summary>
    private const int RowsPerBlock = 128;

    /// <summary>Fifteen cache lines: an odd number, so that a <see cref="FloatTable"/> adds no padding.</summary>
    private const int ColumnsPerPanel = 15 * FloatTable.ColumnMultiple;

    /// <summary>Takes one vector's products with a run of others. Its runs come in order, on one thread.</summary>
    public delegate void Visitor(int row, int firstColumn, ReadOnlySpan<float> products);

    public static void Visit(IReadOnlyList<float[]> vectors, string activity, Work work, Visitor visit)
    {
        var count = vectors.Count;
        var length = vectors[0].Length;
        var panels = new FloatTable[((count - 1) / ColumnsPerPanel) + 1];
        work.ForBlocks(activity, count, ColumnsPerPanel, () => 0, (firstColumn, columns, _) =>
            panels[firstColumn / ColumnsPerPanel] = Transposed(vectors, firstColumn, columns));

        var mostRows = Math.Min(count, RowsPerBlock);
        Scratch NewScratch() => new(new FloatTable(mostRows, length), new FloatTable(mostRows, ColumnsPerPanel));

        work.ForBlocks(activity, count, RowsPerBlock, NewScratch, (firstRow, rows, scratch) =>
        {
            for (var row = 0; row < rows; row++)
            {
                vectors[firstRow + row].CopyTo(scratch.Block.Row(row, length));
            }

            for (var firstColumn = 0; firstColumn < count; firstColumn += ColumnsPerPanel)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                var panel = panels[firstColumn / ColumnsPerPanel];
                var columns = Math.Min(ColumnsPerPanel, count - firstColumn);
                MatrixProduct.Multiply(scratch.Block, panel, scratch.Products, rows, length, columns);
                for (var row = 0; row < rows; row++)
                {
                    visit(firstRow + row, firstColumn, scratch.Products.Row(row, columns));
                }
            }
        });
    }

    private static FloatTable Transposed(IReadOnlyList<float[]> vectors, int first, int count)
    {
        var table = new FloatTable(vectors[0].Length, count);
        var cells = table.Cells;
        for (var column = 0; column < count; column++)
        {
            var vector = vectors[first + column];
            for (int i = 0, cell = column; i < vector.Length; i++, cell += table.Stride)
            {
                cells[cell] = vector[i];
            }
        }

        return table;
    }

    private sealed record Scratch(FloatTable Block, FloatTable Products);
}
