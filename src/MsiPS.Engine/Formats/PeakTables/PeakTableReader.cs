using MsiPS.Engine.Formats.Tables;

namespace MsiPS.Engine.Formats.PeakTables;

/// <summary>Reads a table of intensities in any layout that it recognises.</summary>
internal static class PeakTableReader
{
    public static PeakMatrix Read(string path, TableOptions options, Work work)
    {
        var search = new HeaderSearch(path, options, work);
        var (table, layout) = WatersText.HeaderOf(search) is { } waters ? (new Table(search, waters, work), "Waters HDI") : Open(search, work);
        work.Record("Layout", layout);
        var body = new TableBody(table, work);
        var data = IonRows.Fits(table.Header) ? IonRows.Read(table, body, work) : new PixelRows(table, body.RowCount).Read(body, work);
        return new PeakMatrix(IonOrder.Ascending(data, path, work));
    }

    private static (Table Table, string Layout) Open(HeaderSearch search, Work work)
    {
        var start = search.Find(header => IonRows.Fits(header) || PixelRows.Fits(header))
            ?? throw search.NotFound("x, y and an m/z for each column of intensities, as in x,y,100.05,200.1; regions are for Add-MsiRegion");
        return (new Table(search, start, work), IonRows.Fits(start.Header) ? "A row an ion" : "A row a pixel");
    }
}
