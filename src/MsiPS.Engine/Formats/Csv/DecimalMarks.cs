namespace MsiPS.Engine.Formats.Csv;

/// <summary>Finds a table's decimal mark from its first rows.</summary>
internal static class DecimalMarks
{
    /// <summary>The majority of this many cells decides, so that a few odd ones, such as labels, do not.</summary>
    private const int MostVotes = 50;

    /// <summary>Bounds the time for a table in which few cells, or none, can be read in only one way.</summary>
    private const int MostCellsTried = 5000;

    /// <summary>A cell of this many bytes is taken for text. A double has at most 17 significant digits.</summary>
    private const int TooLongForNumber = 40;

    /// <summary>Null where the table does not show it: a cell such as 1,234 is then an error.</summary>
    public static DecimalMark? Detect(TableHeader header, List<TableRow> sample, byte delimiter)
    {
        var cells = sample.SelectMany(CellsWithMarks).Take(MostCellsTried).ToList();
        var votes = cells.Select(NumberText.MarkShownBy).OfType<DecimalMark>().Take(MostVotes).ToList();
        if (votes.Count > 0)
        {
            var commaVotes = votes.Count(mark => mark == DecimalMark.Comma);
            return 2 * commaVotes > votes.Count ? DecimalMark.Comma : DecimalMark.Point;
        }

        return FromHeaderAndDelimiter(header, cells.FindAll(IsNumber), delimiter);
    }

    /// <summary>
    /// An m/z in the header speaks for cells with the same mark. It does not speak against the other mark, since R
    /// writes points there even where its cells have commas.
    /// </summary>
    private static DecimalMark? FromHeaderAndDelimiter(TableHeader header, List<string> ambiguous, byte delimiter)
    {
        var mzName = header.Names.FirstOrDefault(name => name.IndexOfAny(['.', ',']) > 0 && IsNumber(name));
        if (mzName?.IndexOf(',') > 0)
        {
            var cellsHavePoints = ambiguous.Exists(text => text.Contains('.'));
            return cellsHavePoints ? null : DecimalMark.Comma;
        }

        if (delimiter == Syntax.Comma)
        {
            return DecimalMark.Point;
        }

        if (ambiguous.Count == 0 || ambiguous.Exists(text => text.Contains(',')))
        {
            return null;
        }

        // Semicolons come from countries where 1.234 is a whole number.
        var mayGroupThousands = delimiter == Syntax.Semicolon && mzName is null;
        return mayGroupThousands ? null : DecimalMark.Point;
    }

    private static bool IsNumber(string text) => CellNumbers.TryMass(text, out _);

    private static IEnumerable<string> CellsWithMarks(TableRow row) =>
        Enumerable.Range(0, row.Count).Where(column => MayShowMark(row.Cell(column))).Select(column => row[column]);

    private static bool MayShowMark(ReadOnlySpan<byte> cell) =>
        cell.Length < TooLongForNumber && cell.IndexOfAny((byte)'.', (byte)',') >= 0;
}
