using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// The rows of a peak table. A first pass counts them, so that the intensities can go straight to their place in a
/// store of the right size, and so that a damaged archive is refused before memory is taken.
/// </summary>
internal sealed class TableBody
{
    /// <summary>Bounds a batch's memory where its cells are long.</summary>
    private const int MostBatchBytes = 1 << 27;

    /// <summary>Bounds a batch's memory in a narrow table, where a row's own arrays outweigh its cells.</summary>
    private const int MostBatchRows = 1 << 14;

    private readonly Table table;
    private readonly Work work;
    private readonly Work withoutProgress;
    private readonly int leastCells;
    private long negativeCount;

    public TableBody(Table table, Work work)
    {
        this.table = table;
        this.work = work;
        withoutProgress = new Work(null, work.Cancellation) { ThreadLimit = work.ThreadLimit };
        leastCells = table.Header.IsImplied ? table.Header.Count : table.Header.NamedCount;
        RowCount = CountRows();
    }

    public int RowCount { get; }

    /// <summary>
    /// Loads the rows in batches of about the given number of cells, and gives each batch with the index of its first
    /// row. The next batch uses the same row objects.
    /// </summary>
    public IEnumerable<(int First, List<TableRow> Rows)> Batches(int cells)
    {
        var batchRows = Math.Min(RowCount, Math.Clamp(cells / table.Header.Count, 1, MostBatchRows));
        var pool = Enumerable.Range(0, batchRows).Select(_ => new TableRow()).ToList();

        using var reader = table.OpenRows();
        while (reader.Count < RowCount)
        {
            var first = reader.Count;
            yield return (first, ReadBatch(reader, pool));
        }

        if (negativeCount > 0)
        {
            work.Warn(
                "IntensityNegative",
                $"'{table.Path}' has {Prose.Count(negativeCount, "negative intensity", "negative intensities")}, "
                + "read as not detected. If the values were centred or are logarithms, export the plain intensities.");
        }
    }

    /// <summary>Runs on all threads, and leaves the progress bar to the file.</summary>
    public void ForBlocks<TScratch>(
        int count, int blockSize, Func<TScratch> newScratch, Action<int, int, TScratch> body) =>
        withoutProgress.ForBlocks("", count, blockSize, newScratch, body);

    /// <summary>Reads the intensities in the given columns of a row. Any thread may call it.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Parse(TableRow row, int[] columns, Span<float> values)
    {
        table.CheckLength(row, leastCells);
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

    private int CountRows()
    {
        using var reader = table.OpenRows();
        while (reader.Read())
        {
            // A row too short even for its delimiters is found before a store is made for the cells that it lacks.
            if (reader.ByteCount < leastCells - 1)
            {
                table.CheckLength(reader.CopyTo(new TableRow()), leastCells);
            }
        }

        if (reader.UnfinishedLine is { } line)
        {
            work.Warn(
                "TableMayBeCutShort",
                Invariant($"'{table.Path}' ends in line {line} without a line break, ")
                + "as a file that is cut short does. Check its last value and its number of rows.");
        }

        return reader.Count;
    }

    private List<TableRow> ReadBatch(RowReader reader, List<TableRow> pool)
    {
        var mostRows = Math.Min(pool.Count, RowCount - reader.Count);
        var batch = new List<TableRow>(mostRows);
        var bytes = 0;
        while (batch.Count < mostRows && bytes < MostBatchBytes)
        {
            if (!reader.Read())
            {
                throw new MsiException(
                    "TableChanged",
                    ErrorKind.ReadError,
                    $"'{table.Path}' changed while it was read. Wait until it is written, and try again.");
            }

            batch.Add(reader.CopyTo(pool[batch.Count]));
            bytes += reader.ByteCount;
        }

        return batch;
    }
}
