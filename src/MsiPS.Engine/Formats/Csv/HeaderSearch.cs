using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>The first lines of a file, among which a table's header and its delimiter are sought.</summary>
internal sealed class HeaderSearch
{
    private const int MostLines = 200;
    private const int MostBytes = 1 << 20;
    private static readonly Regex Declaration = new(@"\A""?sep=(.)""?[,;\t ]*\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public HeaderSearch(string path, TableOptions options, Work work)
    {
        (Path, Options) = (path, options);
        using var reader = new LineReader(new TextFile(path, options.Encoding, new Work(null, work.Cancellation)));
        var bytes = 0L;
        try
        {
            // However wide the table, the lines that hold most of a megabyte are followed by one more.
            for (var row = new TableRow(); Lines.Count < MostLines && reader.Read(row); row = new TableRow())
            {
                Lines.Add(row);
                if (bytes > MostBytes)
                {
                    break;
                }

                bytes += Lines.Count > 3 ? row.ByteCount : 0;
            }
        }
        catch (MsiException failure) when (failure.ErrorId == "QuoteNotClosed" && Lines.Count > 0)
        {
            // With the true delimiter the quote may open no cell. If it does, reading the rows reports it.
        }
    }

    public string Path { get; }

    public TableOptions Options { get; }

    public List<TableRow> Lines { get; } = [];

    /// <summary>
    /// The first line that passes the test. Spaces are tried as delimiters, and comments as headers, only where nothing else fits.
    /// </summary>
    public HeaderLine? Find(Func<TableHeader, bool> isHeader)
    {
        byte[] delimiters = Declared() is { } declared ? [declared] : [(byte)'\t', (byte)';', (byte)',', (byte)'|'];
        return Find(isHeader, delimiters, inComments: false) ?? Find(isHeader, delimiters, inComments: true)
            ?? Find(isHeader, [TableRow.Space], inComments: false) ?? Find(isHeader, [TableRow.Space], inComments: true);
    }

    /// <param name="expected">Completes "It needs a header with".</param>
    public MsiException NotFound(string expected) =>
        Lines.Find(row => !row.IsBlank((byte)',') && !IsComment(row) && !IsDeclaration(row)) is { } first
        ? first.Error("HeaderNotFound", $"the table starts with {TableRow.Shown(first.WholeText)}. It needs a header with {expected}.")
        : new("TableEmpty", ErrorKind.InvalidData, $"'{Path}' is empty. It needs rows, below a header with {expected}.");

    private static bool IsComment(TableRow row) => row.Bytes is [(byte)'#', ..];

    private static bool IsDeclaration(TableRow row) => row.ByteCount < 1000 && Declaration.IsMatch(row.WholeText);

    private byte? Declared() =>
        Lines.Take(3).FirstOrDefault(IsDeclaration) is { } row
        && Declaration.Match(row.WholeText).Groups[1].Value[0] is < '\x7F' and not '"' and var mark
            ? (byte)mark
            : null;

    private HeaderLine? Find(Func<TableHeader, bool> isHeader, byte[] delimiters, bool inComments)
    {
        HeaderLine? lone = null;
        for (var index = 0; index < Lines.Count; index++)
        {
            var row = Lines[index];
            var best = IsComment(row) != inComments ? null : delimiters
                .Where(delimiter => delimiter == delimiters[0] || row.Bytes.IndexOf(delimiter) >= 0)
                .Select(delimiter => new HeaderLine(index, delimiter, Header(row.Split(delimiter))))
                .Where(line => line.Header.Count > 0 && isHeader(line.Header))
                .MaxBy(line => line.Header.Count);
            if (best?.Header.Names.Count(name => name.Length > 0) > 1)
            {
                return best;
            }

            // A line with a single name may be a title.
            lone ??= best;
        }

        return lone;
    }

    private TableHeader Header(TableRow row)
    {
        var names = row.Texts();
        if (IsComment(row) && names[0].Length > 1)
        {
            names[0] = names[0].TrimStart('#', ' ');
        }
        else if (IsComment(row) && row.Bytes is [_, TableRow.Space, ..])
        {
            names = [.. names.Skip(1)];
        }

        return new TableHeader(Path, row.Line, names);
    }
}

/// <summary>A header, its place among the first lines, and the delimiter that splits it.</summary>
internal sealed record HeaderLine(int Index, byte Delimiter, TableHeader Header);
