using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>The first lines of a file, among which a table's header and its delimiter are sought.</summary>
internal sealed class HeaderSearch(string path, TableOptions options, Work work)
{
    /// <summary>A line sep= belongs at the very top. Below this many lines it is taken for a cell.</summary>
    private const int LinesWithDeclaration = 3;

    /// <summary>Even padded with delimiters, a declaration is shorter. Longer lines are not decoded for it.</summary>
    private const int LongestDeclaration = 1000;

    private static readonly Regex Declaration =
        new(@"\A""?sep=(.)""?[,;\t ]*\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public string Path => path;

    public TableOptions Options => options;

    public List<TextLine> Lines { get; } = FirstLines.Read(path, options, work);

    /// <summary>
    /// The first line that passes the test. Spaces are tried as delimiters, and comments as headers, only where nothing
    /// else fits.
    /// </summary>
    public HeaderLine? Find(Func<TableHeader, bool> isHeader)
    {
        var delimiters = DeclaredDelimiter() is { } declared ? [declared] : Syntax.UsualDelimiters;
        return Find(isHeader, delimiters, inComments: false)
            ?? Find(isHeader, delimiters, inComments: true)
            ?? Find(isHeader, [Syntax.Space], inComments: false)
            ?? Find(isHeader, [Syntax.Space], inComments: true);
    }

    /// <param name="expected">Completes "It needs a header with".</param>
    public MsiException NotFound(string expected)
    {
        var first = Lines.Find(line => !line.IsBlank(Syntax.Comma) && !line.IsComment && !IsDeclaration(line));
        if (first is null)
        {
            return new MsiException(
                "TableEmpty",
                ErrorKind.InvalidData,
                $"'{Path}' is empty. It needs rows, below a header with {expected}.");
        }

        return first.Error(
            "HeaderNotFound",
            $"the table starts with {TableRow.Shown(first.Text)}. It needs a header with {expected}.");
    }

    private static bool IsDeclaration(TextLine line) =>
        line.Bytes.Length < LongestDeclaration && Declaration.IsMatch(line.Text);

    private byte? DeclaredDelimiter()
    {
        var line = Lines.Take(LinesWithDeclaration).FirstOrDefault(IsDeclaration);
        if (line is null)
        {
            return null;
        }

        var delimiter = Declaration.Match(line.Text).Groups[1].Value[0];
        var isUsable = delimiter is < '\x7F' and not ('"' or '\r' or '\0');
        return isUsable ? (byte)delimiter : null;
    }

    private HeaderLine? Find(Func<TableHeader, bool> isHeader, byte[] delimiters, bool inComments)
    {
        HeaderLine? withOneName = null;
        for (var index = 0; index < Lines.Count; index++)
        {
            var line = Lines[index];
            if (line.IsComment != inComments)
            {
                continue;
            }

            // The first delimiter is always tried, since a table of one column shows none.
            var widest = delimiters
                .Where(delimiter => delimiter == delimiters[0] || line.Contains(delimiter))
                .Select(delimiter => new HeaderLine(index, delimiter, AsHeader(line, delimiter)))
                .Where(candidate => candidate.Header.Count > 0 && isHeader(candidate.Header))
                .MaxBy(candidate => candidate.Header.Count);
            if (widest?.Header.Names.Count(name => name.Length > 0) > 1)
            {
                return widest;
            }

            // A line with a single name may be a title, so the search goes on.
            withOneName ??= widest;
        }

        return withOneName;
    }

    /// <summary>NumPy writes its header as a comment, whose # is no part of a name.</summary>
    private TableHeader AsHeader(TextLine line, byte delimiter)
    {
        var names = line.Split(delimiter).Texts();
        if (line.IsComment && names[0].Length > 1)
        {
            names[0] = names[0].TrimStart('#', ' ');
        }
        else if (line.IsComment && line.Bytes is [_, Syntax.Space, ..])
        {
            names = [.. names.Skip(1)];
        }

        return new TableHeader(Path, line.Number, names);
    }
}

/// <summary>A header, its place among the first lines, and the delimiter that splits it.</summary>
internal sealed record HeaderLine(int Index, byte Delimiter, TableHeader Header);
