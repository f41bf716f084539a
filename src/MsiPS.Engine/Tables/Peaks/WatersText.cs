using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// Waters HDI's text export has no names: line 4 holds the m/z, and each later line an index, x, y, the intensities and two more
/// fields.
/// </summary>
internal static class WatersText
{
    private const int MzLine = 3, Leading = 3, Trailing = 2;
    private const byte Tab = (byte)'\t';

    /// <summary>The header that such a file would have if it named its columns; null for any other file.</summary>
    public static HeaderLine? HeaderOf(HeaderSearch search)
    {
        if (search.Lines.Skip(MzLine + 1).FirstOrDefault(row => !row.IsBlank(Tab)) is not { } next
            || search.Lines.Take(MzLine).Any(row => new TableHeader(search.Path, row.Line, row.Split(Tab).Texts()).HasPositions()))
        {
            return null;
        }

        // The m/z stand alone or above their intensities, and the last two fields of a row may be empty.
        var (line, cells) = (search.Lines[MzLine].Split(Tab), next.Split(Tab).Texts());
        var (names, filled) = (line.Texts(), cells.TakeWhile(text => text.Length > 0).Count());
        var named = names.Take(Array.FindLastIndex(names, text => text.Length > 0) + 1).ToArray();
        var isShort = names.Length < cells.Length;
        bool Fits(string[] mz) => mz.Length > 0
            && mz.Length + Leading + Trailing is var width
            && (filled == width || (isShort && cells.Length == width && filled >= width - Trailing))
            && mz.All(text => CellNumbers.TryMass(text, out _));

        string[][] choices = [[.. named.SkipWhile(text => text.Length == 0)], [.. named.Skip(Leading)]];
        return (isShort || line.Cell(0).IsEmpty) && Array.Find(choices, Fits) is { } found
            ? new(MzLine, Tab, new TableHeader(search.Path, line.Line, ["", "x", "y", .. found, "", ""]) { IsImplied = true })
            : null;
    }
}
