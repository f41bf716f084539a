using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>A table with a row for each ion and a column for each pixel: METASPACE's pixel export, and SCiLS Lab's spectra transposed.</summary>
internal static class IonRows
{
    public static bool Fits(TableHeader header) =>
        (header.Has(MzHeaders.MzColumn) || (header.Count > 1 && header.Names[0].Length == 0 && PixelNames.IsPixel(header.Names[1])))
        && header.Names.Take(100).Any(PixelNames.IsPixel);

    public static MatrixData Read(Table table, TableBody body, Work work)
    {
        var header = table.Header;
        var mzColumn = Math.Max(0, header.Find(MzHeaders.MzColumn));
        var first = header.Names.TakeWhile(name => !PixelNames.IsPixel(name)).Count();
        int[] columns = [.. Enumerable.Range(first, header.NamedCount - first).Where(column => column != mzColumn)];
        string Where(int pixel) => Invariant($"column {columns[pixel] + 1}");
        var positions = PixelPlaces.FromNames(Array.ConvertAll(columns, column => header.Names[column]), columns.Length, table.Path, Where);
        PixelPlaces.CheckDistinct(positions, null, table.Path, Where);

        var mz = new double[body.RowCount];
        using var store = new ColumnStore(columns.Length, mz.Length, work);
        foreach (var (firstIon, rows) in body.Batches(1 << 21))
        {
            body.ForBlocks(rows.Count, 1, () => new float[columns.Length], (row, _, values) =>
            {
                body.Parse(rows[row], columns, values);
                store.Write(firstIon + row, 0, values);
                mz[firstIon + row] = MzOf(rows[row], mzColumn);
            });
        }

        if (header.Has("mol_formula"))
        {
            work.Warn(
                "HotSpotsClipped",
                $"'{table.Path}' comes from METASPACE, which clips each ion's brightest pixels. For true intensities, import the imzML file.");
        }

        return new MatrixData { Name = TextFile.StemOf(table.Path), Mz = mz, Columns = store.Finish(), Positions = positions };
    }

    private static double MzOf(TableRow row, int column) => MzHeaders.MzIn(row[column]) is > 0 and var mz
        ? mz
        : throw row.Error(
            "MzInvalid", Invariant($"{TableRow.Shown(row[column])} in column {column + 1} is no m/z. Correct it, or remove the row."));
}
