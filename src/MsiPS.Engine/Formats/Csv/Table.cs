using System.Globalization;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// The one reader of delimited text, however it was saved: plain or gzip, in any encoding, with any delimiter or decimal mark, below a
/// title or comments, with empty rows or R's row names. It holds no file open, and each pass over the rows streams the file again.
/// </summary>
internal sealed class Table
{
    private readonly HeaderLine start;
    private readonly TableOptions options;
    private readonly Work work;
    private readonly DecimalMark? decimalMark;

    /// <summary>R quotes every text, the header too, so a bare NA is then surely no name.</summary>
    private readonly bool quotesAllText;

    public Table(HeaderSearch search, HeaderLine start, Work work)
    {
        (Path, options, this.start, this.work) = (search.Path, search.Options, start, work);
        var sample = search.Lines.Skip(start.Index + 1).Where(IsData).Select(row => row.Split(start.Delimiter)).ToList();
        Header = HasRowNames(sample) ? start.Header.WithRowNames() : start.Header;
        quotesAllText = search.Lines[start.Index].Split(start.Delimiter) is var names && Enumerable.Range(0, names.Count).All(names.IsQuoted);
        decimalMark = options.DecimalMark ?? DecimalMarks.Detect(Header, sample, start.Delimiter);
    }

    public string Path { get; }

    public TableHeader Header { get; }

    /// <summary>Opens the table whose header is the first line that passes a test.</summary>
    /// <param name="path">A full path.</param>
    /// <param name="isHeader">Such as <c>header => header.Has("sample", "dataset")</c>.</param>
    /// <param name="expected">Completes the error's "It needs a header with", as in "a column Sample".</param>
    /// <param name="work">Gets progress and warnings.</param>
    /// <param name="options">What the user said about the file.</param>
    public static Table Open(string path, Func<TableHeader, bool> isHeader, string expected, Work work, TableOptions? options = null)
    {
        var search = new HeaderSearch(path, options ?? new(), work);
        return new Table(search, search.Find(isHeader) ?? throw search.NotFound(expected), work);
    }

    /// <summary>
    /// The rows that are not empty, of which there is at least one. The same object serves each, so take what you need as they come.
    /// </summary>
    public IEnumerable<TableRow> Rows()
    {
        var row = new TableRow();
        using var lines = OpenLines();
        var count = 0;
        while (Read(lines, row, ref count))
        {
            // Spreadsheets leave out empty cells at the end of a row, but they end the line.
            yield return Split(row, leastCells: lines.IsTerminated ? 0 : Header.NamedCount);
        }
    }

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
                Invariant($"'{Path}' has {text} on line {row.Line}, which was read as no value. If it is a name, put it in double quotes."));
        }

        return null;
    }

    /// <summary>The file, at the line after the header, for a caller that splits rows on other threads.</summary>
    public LineReader OpenLines()
    {
        var lines = new LineReader(new TextFile(Path, options.Encoding, work));
        try
        {
            var row = new TableRow();
            for (var index = 0; index <= start.Index; index++)
            {
                lines.Read(row);
            }

            // Decoding the header here gives the warning for a code page, which the search kept back.
            _ = row.WholeText;
            lines.Delimiters = start.Delimiter == TableRow.Space ? [TableRow.Space, (byte)'\t'] : [start.Delimiter];
            lines.ExpectsComments = false;
            return lines;
        }
        catch
        {
            lines.Dispose();
            throw;
        }
    }

    /// <summary>Loads the next line that holds data, and counts it. A table without any is an error.</summary>
    public bool Read(LineReader lines, TableRow row, ref int count)
    {
        while (lines.Read(row))
        {
            if (IsData(row))
            {
                return ++count <= TableLimits.Rows ? true : throw TableLimits.Exceeded(Path, Invariant($"more than {TableLimits.Rows:N0} rows"));
            }
        }

        return count > 0
            ? false
            : throw new MsiException("TableEmpty", ErrorKind.InvalidData, $"'{Path}' has a header but no rows. Export the table again.");
    }

    /// <summary>Splits a line into cells, and checks their number. Any thread may call it.</summary>
    public TableRow Split(TableRow row, int leastCells)
    {
        row.Split(start.Delimiter).DecimalMark = decimalMark;
        var filled = row.Count;
        while (filled > Header.Count && row.Cell(filled - 1).IsEmpty)
        {
            filled--;
        }

        return filled >= leastCells && filled <= Header.Count ? row : throw row.Error(
            "RowLengthWrong",
            Invariant($"the row has {Prose.Count(filled, "cell")}, but the header on line {Header.Line} has {Header.Count:N0}. ")
            + (filled > Header.Count
                ? "Name every column, and put quotes around a cell that holds the delimiter, such as a decimal comma."
                : "Complete or remove the row; if the file is cut short, copy it again."));
    }

    /// <summary>A line that starts with # is a comment, unless it has cells: a name may start so too.</summary>
    private bool IsData(TableRow row) => !row.IsBlank(start.Delimiter)
        && !(row.Bytes[0] == '#' && (start.Delimiter == TableRow.Space || row.Bytes.IndexOf(start.Delimiter) < 0));

    /// <summary>R's write.table gives each row a name, and that column no header.</summary>
    private bool HasRowNames(List<TableRow> sample) =>
        sample.Count > 0
        && !start.Header.IsImplied
        && sample.TrueForAll(row => row.Count == start.Header.Count + 1)
        && sample.Exists(row => !row.Cell(row.Count - 1).IsEmpty)
        && sample.Select(row => row[0]).Distinct().Count() == sample.Count
        && (sample.TrueForAll(row => row.IsQuoted(0)) || AreCounted(sample) || AreWords(sample));

    /// <summary>
    /// Row numbers ascend, with gaps after a selection. So does x along the first line of a raster, but then the next cell, y, stands still
    /// and the one after it, an intensity, does not count along.
    /// </summary>
    private bool AreCounted(List<TableRow> sample)
    {
        const int tooManyForChance = 10;
        static long Whole(string text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole : -1;
        bool Ascends(int column) =>
            !sample.Where((row, index) => Whole(row[column]) <= (index > 0 ? Whole(sample[index - 1][column]) : -1)).Any();

        return Ascends(0)
            && (start.Delimiter == TableRow.Space || sample.Exists(row => row[1] != sample[0][1]) || (sample.Count >= tooManyForChance && Ascends(2)));
    }

    /// <summary>Words cannot be the positions that the first column is named for.</summary>
    private bool AreWords(List<TableRow> sample) =>
        start.Header.Is(0, [.. PixelNames.X, .. PixelNames.Y]) && sample.TrueForAll(row => row[0].Length > 0 && char.IsLetter(row[0][0]));
}
