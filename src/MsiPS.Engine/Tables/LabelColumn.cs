using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables;

/// <summary>Reads the values of a label from a table's rows, and keeps each distinct text in memory once.</summary>
/// <param name="table">The table.</param>
/// <param name="column">The label's column, or -1 where the table has none.</param>
/// <param name="withoutColumn">The value of every row where there is no column.</param>
internal sealed class LabelColumn(Table table, int column, string? withoutColumn = null)
{
    private readonly Dictionary<string, string> texts = [];

    public int Column => column;

    public string? ValueIn(TableRow row)
    {
        if (column < 0)
        {
            return withoutColumn;
        }

        var text = table.LabelValue(row, column);
        if (text is null)
        {
            return null;
        }

        return texts.TryAdd(text, text) ? text : texts[text];
    }
}
