namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>The dot product of every vector with every other, block by block, so that the whole table need never be held.</summary>
internal static class PairProducts
{
    private const int RowsPerBlock = 128;
    private const int ColumnsPerPanel = 240;

    /// <summary>Takes one vector's products with a run of others. A vector's runs come in order, on one thread.</summary>
    public delegate void Visitor(int row, int firstColumn, ReadOnlySpan<float> products);

    public static void Visit(IReadOnlyList<float[]> vectors, string activity, Work work, Visitor visit)
    {
        int count = vectors.Count, length = vectors[0].Length, mostRows = Math.Min(count, RowsPerBlock);
        var panels = new FloatTable[((count - 1) / ColumnsPerPanel) + 1];
        work.ForBlocks(activity, count, ColumnsPerPanel, () => 0, (first, columns, _) =>
            panels[first / ColumnsPerPanel] = Transposed(vectors, first, columns));

        (FloatTable Block, FloatTable Products) NewScratch() => (new(mostRows, length), new(mostRows, ColumnsPerPanel));
        work.ForBlocks(activity, count, RowsPerBlock, NewScratch, (firstRow, rows, scratch) =>
        {
            for (var row = 0; row < rows; row++)
            {
                vectors[firstRow + row].CopyTo(scratch.Block.Row(row, length));
            }

            for (var first = 0; first < count; first += ColumnsPerPanel)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                var columns = Math.Min(ColumnsPerPanel, count - first);
                MatrixProduct.Multiply(scratch.Block, panels[first / ColumnsPerPanel], scratch.Products, rows, length, columns);
                for (var row = 0; row < rows; row++)
                {
                    visit(firstRow + row, first, scratch.Products.Row(row, columns));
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
            for (int i = 0, at = column; i < vector.Length; i++, at += table.Stride)
            {
                cells[at] = vector[i];
            }
        }

        return table;
    }
}
