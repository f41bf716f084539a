using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// A table with a row for each pixel and a column for each m/z: our own, most scripts', SCiLS Lab's and Waters HDI's.
/// </summary>
internal sealed class PixelRows
{
    /// <summary>Enough names to tell a header from a row, while every line at the top of the file is tried.</summary>
    private const int MostNamesJudged = 1000;

    /// <summary>Fewer numbers than this ascend by chance too often to be taken for a header.</summary>
    private const int LeastBareMzCount = 3;

    /// <summary>A line that starts with a number up to this is taken for a row, with its index or position.</summary>
    private const double LeastBareMz = 10;

    /// <summary>A batch of 2 MB of intensities is still in the processor's cache when it is transposed.</summary>
    private const int BatchCellsInMemory = 1 << 19;

    /// <summary>On disk each run of pixels is a system call, so the batches are longer there.</summary>
    private const int BatchCellsOnDisk = 1 << 22;

    /// <summary>What a thread parses at a time. Fewer cost more in handing out, and more share unevenly.</summary>
    private const int CellsInBlock = 1 << 13;

    /// <summary>Ions that are transposed together. Sixteen floats fill a cache line.</summary>
    private const int IonsInTile = 16;

    private static readonly string[] FirstColumnNames = ["m/z", "spot", "spots", "spot name", "pixel", "spectrum"];

    private readonly Table table;
    private readonly TableBody body;
    private readonly double[] mz;
    private readonly int[] ionColumns;
    private readonly PixelColumns pixels;

    public PixelRows(Table table, TableBody body)
    {
        this.table = table;
        this.body = body;

        var mzOfColumn = table.Header.Names.Select(MzHeaders.MzIn).ToArray();
        var columns = Enumerable.Range(0, mzOfColumn.Length).ToList();
        ionColumns = [.. columns.Where(column => mzOfColumn[column] is not null)];
        mz = Array.ConvertAll(ionColumns, column => CheckedMz(mzOfColumn[column]!.Value, column));
        pixels = new PixelColumns(table, columns.Where(column => mzOfColumn[column] is null), body.RowCount);
    }

    /// <summary>
    /// Without x and y, only a telling first cell or m/z that ascend set a header apart from a row of intensities.
    /// </summary>
    public static bool Fits(TableHeader header)
    {
        if (header.HasPositions())
        {
            return header.Names.Any(name => MzHeaders.MzIn(name) is not null);
        }

        var hasOneAxis = header.Has(PixelNames.X) || header.Has(PixelNames.Y);
        var isRowOfSpot = PixelNames.SpotIn(header.Names[0]) is not null;
        if (hasOneAxis || isRowOfSpot)
        {
            return false;
        }

        var mz = header.Names
            .Take(Math.Min(header.NamedCount, MostNamesJudged))
            .Select(MzHeaders.MzIn)
            .SkipWhile(value => value is null)
            .ToList();
        if (mz.Count == 0)
        {
            return false;
        }

        if (header.Is(0, FirstColumnNames))
        {
            return true;
        }

        var hasEmptyCorner = header.Names[0].Length == 0;
        return ArePositiveAndAscend(mz) && (hasEmptyCorner || LookLikeBareMz(mz));
    }

    public MatrixData Read(Work work)
    {
        using var store = new ColumnStore(body.RowCount, mz.Length, work);
        var isOnDisk = store.InMemory(0) is null;
        float[] values = [];
        foreach (var (firstPixel, rows) in body.Batches(isOnDisk ? BatchCellsOnDisk : BatchCellsInMemory))
        {
            if (values.Length < rows.Count * mz.Length)
            {
                values = new float[rows.Count * mz.Length];
            }

            ParseBatch(rows, values);
            StoreBatch(new Batch(values, firstPixel, rows.Count), store);
            rows.ForEach(pixels.Add);
        }

        var (positions, labels) = pixels.Finish(work);
        return new MatrixData
        {
            Name = TextFile.StemOf(table.Path),
            Mz = mz,
            Columns = store.Finish(),
            Positions = positions,
            Labels = labels,
            IonLabels = IonHeaders.LabelsIn(Array.ConvertAll(ionColumns, column => table.Header.Names[column])),
        };
    }

    private static bool ArePositiveAndAscend(List<double?> mz) =>
        mz.TrueForAll(value => value > 0) && Enumerable.Range(1, mz.Count - 1).All(i => mz[i] >= mz[i - 1]);

    private static bool LookLikeBareMz(List<double?> mz) =>
        mz.Count >= LeastBareMzCount && mz[0] > LeastBareMz && mz.Exists(value => value % 1 != 0);

    private double CheckedMz(double value, int column)
    {
        if (value > 0)
        {
            return value;
        }

        var header = table.Header;
        throw new MsiException(
            "MzInvalid",
            ErrorKind.InvalidData,
            Invariant($"'{table.Path}', line {header.Line}: {TableRow.Shown(header.Names[column])} ")
            + Invariant($"in column {column + 1} is no m/z. ")
            + "Name each column of intensities by its m/z, not by its number.");
    }

    private void ParseBatch(List<TableRow> rows, float[] values)
    {
        var rowsInBlock = Math.Max(1, CellsInBlock / mz.Length);
        body.ForBlocks(rows.Count, rowsInBlock, () => 0, (start, count, _) =>
        {
            for (var row = start; row < start + count; row++)
            {
                body.Parse(rows[row], ionColumns, values.AsSpan(row * mz.Length, mz.Length));
            }
        });
    }

    private void StoreBatch(Batch batch, ColumnStore store) => body.ForBlocks(
        mz.Length,
        IonsInTile,
        () => new float[IonsInTile * batch.RowCount],
        (firstIon, ionCount, runs) => StoreTile(batch, firstIon, ionCount, runs, store));

    /// <summary>Transposes some ions of the batch into a run of pixels for each, and stores the runs.</summary>
    [MethodImpl(Jit.Optimized)]
    private void StoreTile(Batch batch, int firstIon, int ionCount, float[] runs, ColumnStore store)
    {
        var values = batch.Values;
        var rowCount = batch.RowCount;
        for (var row = 0; row < rowCount; row++)
        {
            var from = (row * mz.Length) + firstIon;
            for (var ion = 0; ion < ionCount; ion++)
            {
                runs[(ion * rowCount) + row] = values[from + ion];
            }
        }

        for (var ion = 0; ion < ionCount; ion++)
        {
            store.Write(firstIon + ion, batch.FirstPixel, runs.AsSpan(ion * rowCount, rowCount));
        }
    }

    /// <summary>The intensities of consecutive pixels, a pixel after another.</summary>
    private readonly record struct Batch(float[] Values, int FirstPixel, int RowCount);
}
