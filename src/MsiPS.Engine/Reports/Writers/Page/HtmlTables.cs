using System.Text;
using System.Text.RegularExpressions;
using MsiPS.Engine.Reports.Views;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Writers.Page;

/// <summary>A column's heading, and its text in each row.</summary>
internal sealed record TextColumn(string Header, List<string> Cells);

/// <summary>
/// Tables, which the page's script makes sort and filter. A column that is empty in every row is left out, and so is a
/// table without rows.
/// </summary>
internal static class HtmlTables
{
    /// <summary>In characters. A user's own objects may hold text of any length, which would swell the file.</summary>
    private const int LongestCell = 600;

    /// <summary>In characters. Longer text may break anywhere, so that one long name cannot widen the page.</summary>
    private const int LongestUnbroken = 14;

    /// <summary>Any number that <see cref="Cells"/> writes.</summary>
    private static readonly Regex Number =
        new(@"^[-\u2212]?([0-9][0-9,]*(\.[0-9]+)?([eE][-+]?[0-9]+)?%?|\u221E)$", RegexOptions.CultureInvariant);

    /// <summary>A table as a sentence names it.</summary>
    public static string Mention(string title) => $"the table \u201C{title}\u201D";

    /// <summary>Says first how many rows were left out, if any.</summary>
    public static void Table<T>(
        this Html html, string title, Excerpt<T> rows, params (string Header, Func<T, string?> Cell)[] columns)
    {
        html.NoteOmissions(rows, $"rows of {Mention(title)}");
        html.Table(title, rows.Shown, columns);
    }

    public static void Table<T>(
        this Html html, string title, IReadOnlyList<T> rows, params (string Header, Func<T, string?> Cell)[] columns)
    {
        List<string> Format(Func<T, string?> cell) => [.. rows.Select(row => cell(row) ?? "")];
        html.Table(title, columns.Select(column => new TextColumn(column.Header, Format(column.Cell))));
    }

    public static void Table(this Html html, string title, IEnumerable<TextColumn> columns)
    {
        var filled = columns.Where(column => column.Cells.Exists(cell => cell.Length > 0)).ToList();
        if (filled.Count == 0)
        {
            return;
        }

        html.Raw($"<div class=\"table\"><div class=\"tools\"><b>{Text(title)}</b></div>");
        html.Raw($"<div class=\"rows\"><table aria-label=\"{Text(title)}\">\n");
        html.Raw(HeadAndBody(filled));
        html.Raw("</table></div></div>\n");
    }

    private static string HeadAndBody(List<TextColumn> columns)
    {
        var classes = columns.ConvertAll(ClassAttribute);
        var headers = columns.Select((column, i) => $"<th scope=\"col\"{classes[i]}>{Text(column.Header)}</th>");
        var markup = new StringBuilder($"<thead><tr>{string.Concat(headers)}</tr></thead>\n<tbody>\n");
        for (var row = 0; row < columns[0].Cells.Count; row++)
        {
            var cells = columns.Select((column, i) => $"<td{classes[i]}>{Text(Shorten(column.Cells[row]))}</td>");
            markup.Append("<tr>").Append(string.Concat(cells)).Append("</tr>\n");
        }

        return markup.Append("</tbody>").ToString();
    }

    /// <summary>Numbers stand to the right; long text may break anywhere, and short text only between words.</summary>
    private static string ClassAttribute(TextColumn column)
    {
        if (column.Cells.TrueForAll(cell => cell.Length == 0 || Number.IsMatch(cell)))
        {
            return " class=\"n\"";
        }

        return column.Cells.Exists(cell => cell.Length > LongestUnbroken) ? " class=\"long\"" : "";
    }

    private static string Shorten(string cell) =>
        cell.Length <= LongestCell ? cell : cell.Substring(0, LongestCell) + "\u2026";
}
