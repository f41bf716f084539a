using System.Security.Cryptography;
using System.Text;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes a report's view as one HTML document, with its style sheet and script inside.</summary>
internal static class ReportWriter
{
    private const int BufferCharacters = 1 << 16;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <param name="stream">Is left open.</param>
    /// <param name="report">What to show.</param>
    /// <param name="work">Gets a warning for a drawing that fails.</param>
    public static void Write(Stream stream, ReportView report, Work work)
    {
        var main = WriteChapters(report);
        var picturesShrank = Drawing.DrawAll(main.Drawings, work);
        var script = ReadResource("report.js");

        using var writer = new StreamWriter(stream, Utf8, BufferCharacters, leaveOpen: true);
        writer.Write("<!DOCTYPE html>\n<html lang=\"en\">\n");
        writer.Write(Head(report.Title, script));
        writer.Write("<body>\n<main>\n");
        main.WriteTo(writer);
        writer.Write("</main>\n");
        writer.Write(Footer(report, picturesShrank));
        writer.Write($"<script>{script}</script>\n</body>\n</html>\n");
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

    private static string Head(string title, string script) =>
        "<head>\n<meta charset=\"utf-8\">\n"
        + $"<meta http-equiv=\"Content-Security-Policy\" content=\"{SecurityPolicy(script)}\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + $"<title>{Text(title)} \u00B7 MsiPS report</title>\n"
        + "<link rel=\"icon\" href=\"data:,\">\n"
        + $"<style>\n{ReadResource("report.css")}</style>\n</head>\n";

    /// <summary>Lets the browser fetch nothing, and run no script but this one.</summary>
    private static string SecurityPolicy(string script)
    {
        using var sha = SHA256.Create();
        var hash = Convert.ToBase64String(sha.ComputeHash(Utf8.GetBytes(script)));
        return $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'; "
            + "base-uri 'none'; form-action 'none'";
    }

    private static string Footer(ReportView report, bool picturesShrank)
    {
        var clipping = $"Images are clipped at their {Cells.Short(report.ClipPercentile)}th percentile";
        var shrinking = picturesShrank ? ", and their resolution was lowered to keep this file small" : "";
        return $"<footer>Written by MsiPS {report.ModuleVersion}. {clipping}{shrinking}.</footer>\n";
    }

    /// <summary>A browser hashes a script with its line ends as LF, whatever a checkout made of them.</summary>
    private static string ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(ReportWriter).Assembly.GetManifestResourceStream(name)!, Utf8);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }
}
