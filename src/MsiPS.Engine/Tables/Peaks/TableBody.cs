using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// The rows of a peak table. A first pass counts them, so that the intensities can go straight to their place in a store of the right
/// size, and so that a damaged archive is refused before memory is taken.
/// </summary>
internal sealed class TableBody
{
    private readonly Table table;
    private readonly Work work;
    private readonly Work quiet;
    private readonly int leastCells;
    private long negativeCount;

    public TableBody(Table table, Work work)
    {
        (this.table, this.work) = (table, work);
        quiet = new Work(null, work.Cancellation) { ThreadLimit = work.ThreadLimit };
        leastCells = table.Header.IsImplied ? table.Header.Count : table.Header.NamedCount;
        using var lines = table.OpenLines();
        var (row, count) = (new TableRow(), 0);
        while (table.Read(lines, row, ref count))
        {
            // A short row is found before a store is made for all the cells that it lacks.
            if (row.ByteCount < leastCells - 1)
            {
                table.Split(row, leastCells);
            }
        }

        RowCount = count;
        if (!lines.IsTerminated && !row.IsBlank((byte)','))
        {
            work.Warn(
                "TableMayBeCutShort",
                Invariant($"'{table.Path}' ends in line {row.Line} without a line break, as a file that is cut short does. ")
                + "Check its last value and its number of rows.");
        }
    }

    public int RowCount { get; }

    /// <summary>Loads the rows in batches of about the given number of cells, and gives each batch with the index of its first row.</summary>
    public IEnumerable<(int First, List<TableRow> Rows)> Batches(int cells)
    {
        const int mostBytes = 1 << 27;
        using var lines = table.OpenLines();
        var pool = Enumerable.Range(0, Math.Min(RowCount, Math.Clamp(cells / table.Header.Count, 1, 1 << 14)))
            .Select(_ => new TableRow())
            .ToList();
        for (var count = 0; count < RowCount;)
        {
            var first = count;
            for (var bytes = 0; count - first < pool.Count && count < RowCount && bytes < mostBytes; bytes += pool[count - first - 1].ByteCount)
            {
                if (!table.Read(lines, pool[count - first], ref count))
                {
                    throw new MsiException(
                        "TableChanged",
                        ErrorKind.ReadError,
                        $"'{table.Path}' changed while it was read. Wait until it is written, and try again.");
                }
            }

            yield return (first, pool.GetRange(0, count - first));
        }

        if (negativeCount > 0)
        {
            work.Warn(
                "IntensityNegative",
                $"'{table.Path}' has {Prose.Count(negativeCount, "negative intensity", "negative intensities")}, read as not detected. "
                + "If the values were centred or are logarithms, export the plain intensities.");
        }
    }

    /// <summary>Runs on all threads, and leaves the progress bar to the file.</summary>
    public void ForBlocks<TScratch>(int count, int blockSize, Func<TScratch> newScratch, Action<int, int, TScratch> body) =>
        quiet.ForBlocks("", count, blockSize, newScratch, body);

    /// <summary>Splits a row, and reads the intensities in the given columns. Any thread may call it.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Parse(TableRow row, int[] columns, Span<float> values)
    {
        table.Split(row, leastCells);
        var negatives = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            var value = row.Intensity(columns[i]);
            values[i] = value > 0 ? value : 0;
            negatives += value < 0 ? 1 : 0;
        }

        if (negatives > 0)
        {
            Interlocked.Add(ref negativeCount, negatives);
        }
    }
}
