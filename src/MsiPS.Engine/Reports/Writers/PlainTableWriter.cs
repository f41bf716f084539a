using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the rows that have no section of their own.</summary>
internal static class PlainTableWriter
{
    public static void Write(Html html, PlainTablesView view)
    {
        var rowCounts = view.Tables.Select(table => $"{table.Title}: {Prose.Count(table.Rows.Total, "row")}");
        html.Findings.Add(string.Join("; ", rowCounts) + ".");

        foreach (var table in view.Tables)
        {
            html.NoteOmissions(table.Rows, $"rows of {HtmlTables.Mention(table.Title)}");
            html.NoteOmissions(table.Columns, $"columns of {HtmlTables.Mention(table.Title)}");

            var rows = table.Rows.Shown;
            var columns = table.Columns.Shown
                .Select((name, column) => new TextColumn(name, [.. rows.Select(cells => Format(cells[column]))]));
            html.Table(table.Title, columns);
        }
    }

    private static string Format(PlainCell cell) => cell switch
    {
        MzCell mz => Cells.Mz(mz.Mz),
        NumberCell number => Cells.SixDigits(number.Number),
        _ => ((TextCell)cell).Text,
    };
}
