using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// A table with a row for each ion and a column for each pixel: METASPACE's pixel export, and SCiLS Lab's spectra
/// transposed.
/// </summary>
internal static class IonRows
{
    /// <summary>A pixel must be named within this many columns. METASPACE has five about the ion before it.</summary>
    private const int MostNamesJudged = 100;

    /// <summary>A thread takes a whole row, and rows are wide, so a batch is large enough to hold several.</summary>
    private const int BatchCells = 1 << 21;

    public static bool Fits(TableHeader header)
    {
        if (header.Has(MzHeaders.MzColumn))
        {
            return header.Names.Take(MostNamesJudged).Any(PixelNames.IsPixel);
        }

        var hasEmptyCorner = header.Count > 1 && header.Names[0].Length == 0;
        return hasEmptyCorner && PixelNames.IsPixel(header.Names[1]);
    }

    public static MatrixData Read(Table table, TableBody body, Work work)
    {
        // Where no column is named for the m/z, they stand below the empty corner.
        var header = table.Header;
        var mzColumn = Math.Max(0, header.Find(MzHeaders.MzColumn));
        var pixelColumns = PixelColumnsOf(header, mzColumn);
        var positions = PositionsOf(table, pixelColumns);

        var mz = new double[body.RowCount];
        using var store = new ColumnStore(pixelColumns.Length, mz.Length, work);
        foreach (var (firstIon, rows) in body.Batches(BatchCells))
        {
            body.ForBlocks(rows.Count, blockSize: 1, () => new float[pixelColumns.Length], (row, _, values) =>
            {
                body.Parse(rows[row], pixelColumns, values);
                store.Write(firstIon + row, 0, values);
                mz[firstIon + row] = MzOf(rows[row], mzColumn);
            });
        }

        if (header.Has("mol_formula"))
        {
            work.Warn(
                "HotSpotsClipped",
                $"'{table.Path}' comes from METASPACE, which clips each ion's brightest pixels. "
                + "For true intensities, import the imzML file.");
        }

        var name = TextFile.StemOf(table.Path);
        return new MatrixData { Name = name, Mz = mz, Columns = store.Finish(), Positions = positions };
    }

    private static int[] PixelColumnsOf(TableHeader header, int mzColumn)
    {
        var first = header.Names.TakeWhile(name => !PixelNames.IsPixel(name)).Count();
        return [.. Enumerable.Range(first, header.NamedCount - first).Where(column => column != mzColumn)];
    }

    private static PixelPositions PositionsOf(Table table, int[] pixelColumns)
    {
        string Where(int pixel) => Invariant($"column {pixelColumns[pixel] + 1}");

        var names = Array.ConvertAll(pixelColumns, column => table.Header.Names[column]);
        var positions = PixelPlaces.FromNames(names, names.Length, table.Path, Where);
        PixelPlaces.CheckDistinct(positions, samples: null, table.Path, Where);
        return positions;
    }

    private static double MzOf(TableRow row, int column)
    {
        if (MzHeaders.MzIn(row[column]) is { } mz && mz > 0)
        {
            return mz;
        }

        throw row.CellError(column, "MzInvalid", "is no m/z. Correct it, or remove the row.");
    }
}
