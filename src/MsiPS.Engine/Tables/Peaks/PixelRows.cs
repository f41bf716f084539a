using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>A table with a row for each pixel and a column for each m/z: our own, most scripts', SCiLS Lab's and Waters HDI's.</summary>
internal sealed class PixelRows
{
    private static readonly string[] FirstColumn = ["m/z", "spot", "spots", "spot name", "pixel", "spectrum"];

    private readonly Table table;
    private readonly double[] mz;
    private readonly int[] ionColumns;
    private readonly PixelColumns pixels;

    public PixelRows(Table table, int pixelCount)
    {
        this.table = table;
        var named = table.Header.Names.Select(MzHeaders.MzIn).ToArray();
        ionColumns = [.. Enumerable.Range(0, named.Length).Where(column => named[column] is not null)];
        mz = Array.ConvertAll(ionColumns, column => named[column] > 0 ? named[column]!.Value : throw new MsiException(
            "MzInvalid",
            ErrorKind.InvalidData,
            Invariant($"'{table.Path}', line {table.Header.Line}: {TableRow.Shown(table.Header.Names[column])} in column {column + 1} is no m/z. ")
            + "Name each column of intensities by its m/z, not by its number."));
        pixels = new PixelColumns(table, [.. Enumerable.Range(0, named.Length).Where(column => named[column] is null)], pixelCount);
    }

    /// <summary>Without x and y, only a telling first cell or m/z that ascend set a header apart from a row of intensities.</summary>
    public static bool Fits(TableHeader header)
    {
        if (header.HasPositions())
        {
            return header.Names.Any(name => MzHeaders.MzIn(name) is not null);
        }

        var mz = header.Names.Take(Math.Min(header.NamedCount, 1000)).Select(MzHeaders.MzIn).SkipWhile(value => value is null).ToList();
        if (mz.Count == 0 || header.Has(PixelNames.X) || header.Has(PixelNames.Y) || PixelNames.SpotIn(header.Names[0]) is not null)
        {
            return false;
        }

        var ascends = mz.TrueForAll(value => value > 0) && !mz.Where((value, at) => at > 0 && value < mz[at - 1]).Any();
        return header.Is(0, FirstColumn)
            || (ascends && (header.Names[0].Length == 0 || (mz.Count > 2 && mz[0] > 10 && mz.Exists(value => value % 1 != 0))));
    }

    public MatrixData Read(TableBody body, Work work)
    {
        const int tile = 16;
        using var store = new ColumnStore(body.RowCount, mz.Length, work);
        float[] values = [];

        // On disk each run of pixels is a system call, so the batches are longer there.
        foreach (var (first, rows) in body.Batches(store.InMemory(0) is null ? 1 << 22 : 1 << 19))
        {
            values = values.Length >= rows.Count * mz.Length ? values : new float[rows.Count * mz.Length];
            body.ForBlocks(rows.Count, Math.Max(1, (1 << 13) / mz.Length), () => 0, (start, count, _) =>
            {
                for (var row = start; row < start + count; row++)
                {
                    body.Parse(rows[row], ionColumns, values.AsSpan(row * mz.Length, mz.Length));
                }
            });
            body.ForBlocks(
                mz.Length,
                tile,
                () => new float[tile * rows.Count],
                (firstIon, ions, runs) => Store(values, rows.Count, firstIon, ions, runs, store, first));
            rows.ForEach(pixels.Add);
        }

        var (positions, labels) = pixels.Finish(work);
        return new MatrixData { Name = TextFile.StemOf(table.Path), Mz = mz, Columns = store.Finish(), Positions = positions, Labels = labels };
    }

    [MethodImpl(Jit.Optimized)]
    private void Store(float[] values, int rows, int firstIon, int ions, float[] runs, ColumnStore store, int firstPixel)
    {
        for (var row = 0; row < rows; row++)
        {
            var from = (row * mz.Length) + firstIon;
            for (var ion = 0; ion < ions; ion++)
            {
                runs[(ion * rows) + row] = values[from + ion];
            }
        }

        for (var ion = 0; ion < ions; ion++)
        {
            store.Write(firstIon + ion, firstPixel, runs.AsSpan(ion * rows, rows));
        }
    }
}
