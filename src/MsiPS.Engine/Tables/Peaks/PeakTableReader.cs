using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>Reads a table of intensities in any layout that it recognises.</summary>
internal static class PeakTableReader
{
    public static PeakMatrix Read(string path, TableOptions options, Work work)
    {
        var search = new HeaderSearch(path, options, work);
        var table = new Table(search, WatersText.HeaderOf(search) ?? NamedHeader(search), work);
        var isByIon = IonRows.Fits(table.Header);
        work.Record("Layout", table.Header.IsImplied ? "Waters HDI" : isByIon ? "A row an ion" : "A row a pixel");
        var body = new TableBody(table, work);
        var data = isByIon ? IonRows.Read(table, body, work) : new PixelRows(table, body.RowCount).Read(body, work);
        var provenance = new Provenance { Origins = [new Origin { Source = new SourceFile(path) }] };
        return new PeakMatrix(IonOrder.Ascending(data, path, work) with { Provenance = provenance });
    }

    private static HeaderLine NamedHeader(HeaderSearch search) =>
        search.Find(header => IonRows.Fits(header) || PixelRows.Fits(header)) is { } start
            && (start.Header.HasPositions() || !FollowsNumbers(search, start))
            ? start
            : throw search.NotFound("x, y and an m/z for each column of intensities, as in x,y,100.05,200.1; regions are for Add-MsiRegion");

    /// <summary>Below a full row of numbers, a line that looks like m/z is only another such row.</summary>
    private static bool FollowsNumbers(HeaderSearch search, HeaderLine start) => search.Lines.Take(start.Index).Any(row =>
        row.Bytes is not [(byte)'#', ..]
        && row.Split(start.Delimiter).Count == start.Header.Count
        && 2 * row.Texts().Count(text => CellNumbers.TryMass(text, out _)) > row.Count);
}
