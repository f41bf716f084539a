using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>Reads a table of intensities in any layout that it recognises.</summary>
internal static class PeakTableReader
{
    public static PeakMatrix Read(string path, TableOptions options, Work work)
    {
        var search = new HeaderSearch(path, Workbook.ChooseSheet(path, options, HasPeaks, work), work);
        var start = FindHeader(search) ?? throw search.NotFound(
            "x, y and an m/z for each column of intensities, as in x,y,100.05,200.1; regions are for Add-MsiRegion");
        var table = new Table(search, start, work);
        var isByIon = IonRows.Fits(table.Header);
        work.Record("Layout", LayoutName(table.Header, isByIon));

        var body = new TableBody(table, work);
        var data = isByIon ? IonRows.Read(table, body, work) : new PixelRows(table, body).Read(work);

        var provenance = new Provenance { Origins = [new Origin { Source = new SourceFile(path) }] };
        return new PeakMatrix(IonOrder.Ascending(data, path, work) with { Provenance = provenance });
    }

    private static string LayoutName(TableHeader header, bool isByIon)
    {
        if (header.IsImplied)
        {
            return "Waters HDI";
        }

        return isByIon ? "A row an ion" : "A row a pixel";
    }

    private static bool HasPeaks(HeaderSearch sheet) => FindHeader(sheet) is not null;

    private static HeaderLine? FindHeader(HeaderSearch search) =>
        WatersText.HeaderOf(search) ?? FindNamedHeader(search);

    private static HeaderLine? FindNamedHeader(HeaderSearch search)
    {
        var start = search.Find(header => IonRows.Fits(header) || PixelRows.Fits(header));
        var isHeader = start is not null && (start.Header.HasPositions() || !FollowsNumbers(search, start));
        return isHeader ? start : null;
    }

    /// <summary>Below a full row of mostly numbers, a line that looks like m/z is only another such row.</summary>
    private static bool FollowsNumbers(HeaderSearch search, HeaderLine start) => search.Lines
        .Take(start.Index)
        .Where(line => !line.IsComment)
        .Select(line => line.Split(start.Delimiter))
        .Any(row => row.Count == start.Header.Count && IsMostlyNumbers(row));

    private static bool IsMostlyNumbers(TableRow row) =>
        2 * row.Texts().Count(text => CellNumbers.TryMass(text, out _)) > row.Count;
}
