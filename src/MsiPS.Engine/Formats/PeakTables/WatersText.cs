using MsiPS.Engine.Formats.Tables;

namespace MsiPS.Engine.Formats.PeakTables;

/// <summary>
/// Waters HDI's text export has no names: line 4 holds the m/z, and each later line an index, x, y, the intensities and two more
/// fields.
/// </summary>
internal static class WatersText
{
    private const int MzLine = 3;
    private const byte Tab = (byte)'\t';

    /// <summary>The header that such a file would have if it named its columns; null for any other file.</summary>
    public static HeaderLine? HeaderOf(HeaderSearch search)
    {
        if (search.Lines.Count <= MzLine + 1
            || search.Lines.Take(MzLine).Any(row => new TableHeader(search.Path, row.Line, row.Split(Tab).Texts()).HasPositions()))
        {
            return null;
        }

        var (line, next) = (search.Lines[MzLine].Split(Tab), search.Lines[MzLine + 1].Split(Tab));
        string[] mz = [.. line.Texts().SkipWhile(text => text.Length == 0).Reverse().SkipWhile(text => text.Length == 0).Reverse()];
        var filled = next.Texts().TakeWhile(text => text.Length > 0).Count();
        return mz.Length > 0
            && filled == mz.Length + 5
            && (line.Cell(0).IsEmpty || line.Count < filled)
            && mz.All(text => CellNumbers.TryMass(text, out _))
            ? new(MzLine, Tab, new TableHeader(search.Path, line.Line, ["", "x", "y", .. mz, "", ""]) { IsImplied = true })
            : null;
    }
}
