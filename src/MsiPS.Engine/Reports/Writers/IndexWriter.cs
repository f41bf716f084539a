using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the index of a batch.</summary>
internal static class IndexWriter
{
    public const string Mark = "<meta name=\"generator\" content=\"MsiPS batch\">";

    // In CSS pixels: three plots fit side by side on the page.
    private const int PlotWidth = 370;
    private const int PlotHeight = 270;

    private const string TableHead = """
        <div class="table index"><div class="tools"><b>Acquisitions</b></div>
        <div class="rows"><table aria-label="Acquisitions">
        <thead><tr><th scope="col">TIC image</th><th scope="col">Acquisition</th><th scope="col">Date (UTC)</th>
        <th scope="col">Verdict</th><th scope="col" class="n">Pixels</th><th scope="col" class="n">Ions</th>
        <th scope="col" class="n">Intensity</th><th scope="col" class="n">Mass error (ppm)</th>
        <th scope="col">Findings</th></tr></thead>
        <tbody>

        """;

    public static void Write(Stream stream, string name, IReadOnlyList<IndexRow> rows, Plot[] plots, Work work)
    {
        var html = new Html();
        html.Raw($"<h1>{Text(name)}</h1>\n");
        WriteCounts(html, rows);
        using (html.Open("<div class=\"trends\">\n", "</div>\n"))
        {
            Array.ForEach(plots, plot => html.Plot(plot, PlotHeight, PlotWidth));
        }

        using (html.Open(TableHead, "</tbody></table></div></div>\n"))
        {
            html.Raw(string.Concat(rows.Select(Row)));
        }

        Drawing.DrawAll(html.Drawings, work);
        var footer = $"Written by MsiPS {HistoryStep.CurrentVersion}.";
        new Document($"{name} \u00B7 MsiPS batch", footer) { Mark = Mark, LinksPictures = true }.Write(stream, html);
    }

    private static void WriteCounts(Html html, IReadOnlyList<IndexRow> rows)
    {
        var counts = rows.GroupBy(row => VerdictOf(row.Result))
            .OrderByDescending(alike => alike.First().Result.Quality)
            .Select(alike => $"{Badge(alike.First().Result)}&nbsp;{Cells.Whole(alike.Count())}");
        html.Raw($"<p class=\"counts\">{string.Join(" ", counts.Select(count => $"<span>{count}</span>"))}</p>\n");
        html.Raw(
            Invariant($"<p class=\"hint\">A run last wrote this page on {DateTime.UtcNow:yyyy-MM-dd} ")
            + Invariant($"at {DateTime.UtcNow:HH:mm} UTC. See also ")
            + "<a href=\"summary.csv\">summary.csv</a> and <a href=\"batch.log\">batch.log</a>.</p>\n");
    }

    private static string VerdictOf(BatchResult result) => result.Status switch
    {
        BatchStatus.Succeeded => result.Quality?.ToString() ?? "Not judged",
        _ => result.Status.ToString(),
    };

    private static string Badge(BatchResult result)
    {
        var colour = result.Quality is { } quality ? Cells.LowerCase(quality) : "open";
        return $"<b class=\"verdict {colour}\">{VerdictOf(result)}</b>";
    }

    private static string Row(IndexRow row)
    {
        var result = row.Result;
        var picture = row.Thumbnail is null
            ? ""
            : Linked(row, $"<img loading=\"lazy\" alt=\"Total ion count\" src=\"{Text(row.Thumbnail)}\">");
        var source = $"<br><span class=\"hint\">{Text(result.Source)}</span>";
        string[] numbers =
        [
            Cells.Whole(row.PixelCount),
            Cells.Whole(row.IonCount),
            Cells.Short(row.MedianIntensity),
            Cells.Fixed(row.MassErrorPpm, decimals: 1),
        ];
        return $"<tr><td class=\"thumbnail\">{picture}</td>"
            + $"<td class=\"long name\">{Linked(row, $"<b>{Text(result.Dataset)}</b>")}{source}</td>"
            + Invariant($"<td class=\"date\">{row.Acquired:yyyy-MM-dd HH:mm}</td><td>{Badge(result)}</td>")
            + string.Concat(numbers.Select(number => $"<td class=\"n\">{number}</td>"))
            + $"<td class=\"long findings\">{Findings(row)}</td></tr>\n";
    }

    private static string Linked(IndexRow row, string markup) =>
        row.Link is null ? markup : $"<a href=\"{Text(row.Link)}\">{markup}</a>";

    /// <summary>The cause of a fault stands in the open, and the other warnings unfold.</summary>
    private static string Findings(IndexRow row)
    {
        var result = row.Result;
        var errorId = result.ErrorId is null ? "" : $" [{result.ErrorId}]";
        var cause = Text(result.Message + errorId);
        var others = row.Warnings.Where(warning => warning != result.Message).ToList();
        if (others.Count == 0)
        {
            return cause;
        }

        var count = Prose.Count(others.Count, cause.Length > 0 ? "more warning" : "warning");
        var paragraphs = string.Concat(others.Select(warning => $"<p>{Text(warning)}</p>"));
        return $"{cause}<details><summary>{count}</summary>{paragraphs}</details>";
    }
}
