using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// Waters HDI's text export has no names: line 4 holds the m/z, and each later line an index, x, y, the intensities and
/// two more fields.
/// </summary>
internal static class WatersText
{
    private const int MzLineIndex = 3;
    private const int LeadingFields = 3;
    private const int TrailingFields = 2;

    /// <summary>The header that such a file would have if it named its columns; null for any other file.</summary>
    public static HeaderLine? HeaderOf(HeaderSearch search)
    {
        var firstRow = search.Lines.Skip(MzLineIndex + 1).FirstOrDefault(line => !line.IsBlank(Syntax.Tab));
        if (firstRow is null || search.Lines.Take(MzLineIndex).Any(NamesPositions))
        {
            return null;
        }

        var mzLine = search.Lines[MzLineIndex].Split(Syntax.Tab);
        var mz = MzAbove(firstRow.Split(Syntax.Tab).Texts(), mzLine);
        if (mz is null)
        {
            return null;
        }

        var header = new TableHeader(search.Path, mzLine.Line, ["", "x", "y", .. mz, "", ""]) { IsImplied = true };
        return new HeaderLine(MzLineIndex, Syntax.Tab, header);
    }

    private static bool NamesPositions(TextLine line) =>
        new TableHeader(line.File.Path, line.Number, line.Split(Syntax.Tab).Texts()).HasPositions();

    /// <summary>The m/z of a line, if there is one for each intensity in the row below; else null.</summary>
    private static string[]? MzAbove(string[] row, TableRow mzLine)
    {
        // A line that is as wide as the rows, and has a first cell, is an ordinary header or row.
        var isShorterThanRow = mzLine.Count < row.Length;
        if (!isShorterThanRow && !mzLine.Cell(0).IsEmpty)
        {
            return null;
        }

        var filledCount = row.TakeWhile(text => text.Length > 0).Count();
        bool FitsRow(string[] mz)
        {
            // The last two fields of a row may be empty.
            var width = LeadingFields + mz.Length + TrailingFields;
            var fitsButForTrailing = isShorterThanRow && row.Length == width && filledCount >= width - TrailingFields;
            var fitsWidth = filledCount == width || fitsButForTrailing;
            return fitsWidth && mz.Length > 0 && mz.All(text => CellNumbers.TryMass(text, out _));
        }

        // The m/z stand alone, or above their intensities.
        var cells = mzLine.Texts();
        var upToLastFilled = cells.Take(Array.FindLastIndex(cells, text => text.Length > 0) + 1).ToList();
        string[] alone = [.. upToLastFilled.SkipWhile(text => text.Length == 0)];
        string[] aboveIntensities = [.. upToLastFilled.Skip(LeadingFields)];
        return Array.Find([alone, aboveIntensities], FitsRow);
    }
}
