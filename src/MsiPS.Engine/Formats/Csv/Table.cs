namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// The one reader of delimited text, however it was saved: plain, packed or as a workbook, in any encoding, with any
/// delimiter or decimal mark, below a title or comments, with empty rows or R's row names. It holds no file open, and
/// each pass over the rows streams the file again.
/// </summary>
internal sealed class Table
{
    private readonly TableOptions options;
    private readonly Work work;
    private readonly TextLine headerLine;
    private readonly byte delimiter;
    private readonly DecimalMark? decimalMark;

    /// <summary>R quotes every text, the header too, so a bare NA is then surely no name.</summary>
    private readonly bool quotesAllText;

    public Table(HeaderSearch search, HeaderLine start, Work work)
    {
        Path = search.Path;
        options = search.Options;
        this.work = work;
        headerLine = search.Lines[start.Index];
        delimiter = start.Delimiter;

        var sample = search.Lines
            .Skip(start.Index + 1)
            .Where(line => Syntax.HoldsData(line.Bytes, delimiter))
            .Select(line => line.Split(delimiter))
            .ToList();
        Header = RowNames.AreIn(sample, start) ? start.Header.WithRowNames() : start.Header;
        decimalMark = options.DecimalMark ?? DecimalMarks.Detect(Header, sample, delimiter);

        var names = headerLine.Split(delimiter);
        quotesAllText = Enumerable.Range(0, names.Count).All(names.IsQuoted);
    }

    public string Path { get; }

    public TableHeader Header { get; }

    /// <summary>Opens the table whose header is the first line that passes a test.</summary>
    /// <param name="path">A full path.</param>
    /// <param name="isHeader">Such as <c>header => header.Has("sample", "dataset")</c>.</param>
    /// <param name="expected">Completes the error's "It needs a header with", as in "a column Sample".</param>
    /// <param name="work">Gets progress and warnings.</param>
    /// <param name="options">What the user said about the file.</param>
    public static Table Open(
        string path, Func<TableHeader, bool> isHeader, string expected, Work work, TableOptions? options = null)
    {
        options = Workbook.ChooseSheet(path, options ?? new(), sheet => sheet.Find(isHeader) is not null, work);
        var search = new HeaderSearch(path, options, work);
        var start = search.Find(isHeader) ?? throw search.NotFound(expected);
        return new Table(search, start, work);
    }

    /// <summary>
    /// The rows that are not empty, of which there is at least one. The same object serves each, so take what you need
    /// as they come.
    /// </summary>
    public IEnumerable<TableRow> Rows()
    {
        var row = new TableRow();
        using var reader = OpenRows();
        while (reader.Read())
        {
            // Spreadsheets leave out empty cells at the end of a row, but they end the line.
            var leastCells = reader.EndsWithLineBreak ? 0 : Header.NamedCount;
            reader.CopyTo(row);
            CheckLength(row, leastCells);
            yield return row;
        }
    }

    /// <summary>A pass over the rows, for a caller that only counts them or parses them on other threads.</summary>
    public RowReader OpenRows() => new(new TextFile(Path, options, work), headerLine, delimiter, decimalMark);

    /// <summary>A cell as a label's value: null where it is empty, or says NA without quotes.</summary>
    public string? LabelValue(TableRow row, int column)
    {
        var text = row[column];
        if (!CellText.MeansNone(text) || row.IsQuoted(column))
        {
            return text.Length > 0 ? text : null;
        }

        if (!quotesAllText)
        {
            work.Warn(
                "LabelValueMissing",
                Invariant($"'{Path}' has {text} on line {row.Line}, which was read as no value. ")
                + "If it is a name, put it in double quotes.");
        }

        return null;
    }

    /// <summary>Refuses a row with too few cells, or with text beyond the header. Any thread may call it.</summary>
    public void CheckLength(TableRow row, int leastCells)
    {
        var cellCount = row.Count;
        while (cellCount > Header.Count && row.Cell(cellCount - 1).IsEmpty)
        {
            cellCount--;
        }

        if (cellCount >= leastCells && cellCount <= Header.Count)
        {
            return;
        }

        var remedy = cellCount > Header.Count
            ? "Name every column, and put quotes around a cell that holds the delimiter, such as a decimal comma."
            : "Complete or remove the row; if the file is cut short, copy it again.";
        throw row.Error(
            "RowLengthWrong",
            $"the row has {Prose.Count(cellCount, "cell")}, "
            + Invariant($"but the header on line {Header.Line} has {Header.Count:N0}. {remedy}"));
    }
}
