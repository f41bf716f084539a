namespace MsiPS.Engine.Formats.Csv;

/// <summary>Finds a table's decimal mark from its first rows.</summary>
internal static class DecimalMarks
{
    private const int Enough = 50;
    private const int MostTried = 5000;

    /// <summary>Null where the table does not show it: a cell such as 1,234 is then an error.</summary>
    public static DecimalMark? Detect(TableHeader header, List<TableRow> sample, byte delimiter)
    {
        var marked = sample.SelectMany(MarkedCells).Take(MostTried).ToList();
        var shown = marked.Select(CellNumbers.MarkShownBy).OfType<DecimalMark>().Take(Enough).ToList();
        if (shown.Count > 0)
        {
            return 2 * shown.Count(mark => mark == DecimalMark.Comma) > shown.Count ? DecimalMark.Comma : DecimalMark.Point;
        }

        // An m/z in the header speaks for cells with the same mark. R writes points there even where its cells have commas.
        var numbers = marked.FindAll(text => CellNumbers.TryMass(text, out _));
        var inHeader = header.Names.FirstOrDefault(name => name.IndexOfAny(['.', ',']) > 0 && CellNumbers.TryMass(name, out _));
        var hasCommas = inHeader?.IndexOf(',') > 0;
        return hasCommas ? (numbers.Exists(text => text.IndexOf('.') >= 0) ? null : DecimalMark.Comma)
            : delimiter == ',' ? DecimalMark.Point
            : numbers.Count == 0 || numbers.Exists(text => text.IndexOf(',') >= 0) ? null
            : inHeader is not null || delimiter != ';' ? DecimalMark.Point
            : null;
    }

    private static IEnumerable<string> MarkedCells(TableRow row) =>
        Enumerable.Range(0, row.Count)
            .Where(column => row.Cell(column) is { Length: < 40 } cell && cell.IndexOfAny((byte)'.', (byte)',') >= 0)
            .Select(column => row[column]);
}
