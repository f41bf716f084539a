using System.Text;
using System.Text.RegularExpressions;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Page;

/// <summary>Tables, which the page's script makes sort and filter.</summary>
internal static class HtmlTables
{
    public const int MostRows = 1000;

    private const int LongestCell = 600;
    private const int LongestUnbroken = 14;

    private static readonly Regex Number =
        new(@"^[-\u2212]?([0-9][0-9,]*(\.[0-9]+)?([eE][-+]?[0-9]+)?%?|\u221E)$", RegexOptions.CultureInvariant);

    /// <summary>A column that is empty in every row is left out, and so is a table without rows.</summary>
    public static Html Table<T>(this Html html, string title, IEnumerable<T> rows, params (string Header, Func<T, string?> Cell)[] columns)
    {
        var shown = html.First(rows, MostRows, $"rows of the table \u201C{title}\u201D");
        return html.Table(title, [.. columns.Select(column => (column.Header, shown.ConvertAll(row => column.Cell(row) ?? "")))]);
    }

    public static Html Table(this Html html, string title, List<(string Header, List<string> Cells)> columns)
    {
        columns = columns.FindAll(column => column.Cells.Exists(cell => cell.Length > 0));
        if (columns.Count == 0)
        {
            return html;
        }

        var styles = columns.ConvertAll(column => Style(column.Cells));
        var table = new StringBuilder($"<div class=\"table\"><div class=\"tools\"><b>{Text(title)}</b></div>")
            .Append("<div class=\"rows\"><table aria-label=\"").Append(Text(title)).Append("\">\n<thead><tr>");
        table.Append(string.Concat(columns.Select((column, i) => $"<th scope=\"col\"{styles[i]}>{Text(column.Header)}</th>")))
            .Append("</tr></thead>\n<tbody>\n");
        for (var row = 0; row < columns[0].Cells.Count; row++)
        {
            table.Append("<tr>")
                .Append(string.Concat(columns.Select((column, i) => $"<td{styles[i]}>{Text(Shortened(column.Cells[row]))}</td>")))
                .Append("</tr>\n");
        }

        return html.Raw(table.Append("</tbody></table></div></div>\n").ToString());
    }

    /// <summary>Numbers stand to the right; long text may break anywhere, and short text only between words.</summary>
    private static string Style(List<string> cells) =>
        cells.TrueForAll(cell => cell.Length == 0 || Number.IsMatch(cell))
            ? " class=\"n\""
            : cells.Exists(cell => cell.Length > LongestUnbroken) ? " class=\"long\"" : "";

    private static string Shortened(string cell) => cell.Length <= LongestCell ? cell : cell.Substring(0, LongestCell) + "\u2026";
}
