using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>A sheet of a workbook as tab-separated UTF-8, in which each line has the number of its row.</summary>
internal sealed class SheetText
{
    /// <summary>Excel's own limits.</summary>
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    private readonly byte[] bytes;

    /// <param name="sheet">Before its first row.</param>
    /// <param name="path">The workbook.</param>
    /// <param name="mark">That of numbers which were typed as text, if the user named it.</param>
    /// <param name="mostBytes">Limits the text, in which a cell of a few bytes can repeat a long one.</param>
    /// <param name="work">Cancels.</param>
    public SheetText(IExcelDataReader sheet, string path, DecimalMark? mark, long mostBytes, Work work)
    {
        Name = sheet.Name;
        DecimalMark = mark;
        var cellCount = (long)sheet.RowCount * sheet.FieldCount;
        if (sheet.RowCount > MostRows || sheet.FieldCount > MostColumns || cellCount > mostBytes)
        {
            throw TableLimits.Exceeded(
                path, Invariant($"a sheet of {sheet.RowCount:N0} rows and {sheet.FieldCount:N0} columns"));
        }

        // A cell that is merged with those below it speaks for each of their rows.
        var mergedByFirstRow = (sheet.MergeCells ?? []).ToLookup(range => range.FromRow);
        var mergedUntilRow = new int[sheet.FieldCount];
        var cells = new string[sheet.FieldCount];
        using var text = new MemoryStream();
        for (var row = 0; sheet.Read(); row++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < cells.Length; column++)
            {
                if (row == 0 || row > mergedUntilRow[column])
                {
                    cells[column] = TextOf(sheet, column);
                }
            }

            foreach (var range in mergedByFirstRow[row].Where(range => (uint)range.FromColumn < cells.Length))
            {
                mergedUntilRow[range.FromColumn] = range.ToRow;
            }

            if (text.Length + cells.Sum(cell => cell.Length + 1L) > mostBytes)
            {
                throw TableLimits.Exceeded(path, Invariant($"more than {TableLimits.SheetTextBytes >> 20} MB of text"));
            }

            var line = Encoding.UTF8.GetBytes(string.Join("\t", cells) + "\n");
            text.Write(line, 0, line.Length);
        }

        bytes = text.ToArray();
    }

    public string Name { get; }

    /// <summary>Null where the user named none, and no cell is a number with decimals.</summary>
    public DecimalMark? DecimalMark { get; private set; }

    public long Length => bytes.Length;

    public Stream Open() => new MemoryStream(bytes, writable: false);

    /// <summary>Quotes that the user typed around a text are kept as its quotes, as around "NA".</summary>
    private static string AsCell(string text)
    {
        var oneLine = text.Any(char.IsControl) ? string.Concat(text.Select(AsPrintable)) : text;
        var isQuoted = oneLine is ['"', .., '"'] && oneLine.Count(letter => letter == '"') == 2;
        return isQuoted || !oneLine.Contains('"') ? oneLine : $"\"{oneLine.Replace("\"", "\"\"")}\"";
    }

    private static char AsPrintable(char letter) => char.IsControl(letter) ? ' ' : letter;

    private static string DateText(DateTime date) =>
        date.ToString(date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private string TextOf(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        null when sheet.GetCellError(column) is { } error => error == CellError.NA ? "#N/A" : $"#{error}!",
        null => "",
        double number => NumberText(number, sheet.GetNumberFormatString(column, CultureInfo.InvariantCulture)),
        DateTime date => DateText(date),
        bool truth => truth ? "TRUE" : "FALSE",
        var other => AsCell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    /// <summary>With all its digits, whatever the sheet shows. Only the leading zeros of sample 007 are kept.</summary>
    private string NumberText(double number, string? format)
    {
        if (number % 1 == 0)
        {
            var padsWithZeros = format is ['0', '0', ..] && format.All(letter => letter == '0');
            return number.ToString(padsWithZeros ? format : "R", CultureInfo.InvariantCulture);
        }

        DecimalMark ??= MsiPS.DecimalMark.Point;
        var text = number.ToString("R", CultureInfo.InvariantCulture);
        return DecimalMark == MsiPS.DecimalMark.Comma ? text.Replace('.', ',') : text;
    }
}
