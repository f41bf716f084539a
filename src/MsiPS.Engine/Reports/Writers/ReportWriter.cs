using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes a report's view as one HTML document, with its style sheet and script inside.</summary>
internal static class ReportWriter
{
    /// <param name="stream">Is left open.</param>
    /// <param name="report">What to show.</param>
    /// <param name="work">Gets a warning for a drawing that fails.</param>
    public static void Write(Stream stream, ReportView report, Work work)
    {
        var main = WriteChapters(report);
        var picturesShrank = Drawing.DrawAll(main.Drawings, work);
        new Document($"{report.Title} \u00B7 MsiPS report", Footer(report, picturesShrank)).Write(stream, main);
    }

    private static Html WriteChapters(ReportView report)
    {
        var main = new Html();
        var chapters = report.Chapters;
        var hasIndex = chapters.Count > 1;
        if (hasIndex)
        {
            WriteIndex(main, report);
        }

        for (var i = 0; i < chapters.Count; i++)
        {
            var heading = hasIndex ? chapters[i].Name : report.Title;
            new ChapterWriter(main, chapters[i], ChapterId(i)).Write(heading);
        }

        return main;
    }

    private static string ChapterId(int index) => Invariant($"d{index + 1}");

    private static void WriteIndex(Html html, ReportView report)
    {
        html.Raw($"<header>\n<h1>{Text(report.Title)}</h1>\n<dl>\n");
        for (var i = 0; i < report.Chapters.Count; i++)
        {
            var chapter = report.Chapters[i];
            var link = $"<a href=\"#{ChapterId(i)}\">{Text(chapter.Name)}</a>";
            html.Raw($"<dt>{link}</dt><dd>{string.Join(", ", IndexCounts(chapter))}</dd>\n");
        }

        html.Raw("</dl>\n</header>\n");
    }

    private static IEnumerable<string> IndexCounts(ChapterView chapter)
    {
        if (chapter.Size is { } size)
        {
            yield return Prose.Count(size.PixelCount, "pixel");
            yield return Prose.Count(size.IonCount, "ion");
        }

        foreach (var notices in chapter.NoticeCounts)
        {
            yield return Prose.Count(notices.Count, Cells.LowerCase(notices.Kind));
        }
    }

    private static string Footer(ReportView report, bool picturesShrank)
    {
        var clipping = $"Images are clipped at their {Cells.Short(report.ClipPercentile)}th percentile";
        var shrinking = picturesShrank ? ", and their resolution was lowered to keep this file small" : "";
        return $"Written by MsiPS {report.ModuleVersion}. {clipping}{shrinking}.";
    }
}
