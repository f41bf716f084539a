using System.Security.Cryptography;
using System.Text;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Reports.Page;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports;

/// <summary>One self-contained HTML file. It holds no clock time, so equal runs give equal bytes.</summary>
internal static class HtmlReport
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <param name="stream">Is left open.</param>
    /// <param name="items">Matrices and rows, in any order.</param>
    /// <param name="notices">Warnings, errors and notes of the run.</param>
    /// <param name="title">In place of the data set's name.</param>
    /// <param name="work">Gets a warning for a drawing that fails.</param>
    public static void Write(Stream stream, IReadOnlyList<PlainRow> items, IEnumerable<Notice> notices, string? title, Work work)
    {
        var chapters = Chapter.ByDataset(items, notices);
        var layouts = chapters.Select((chapter, i) => new ChapterLayout(chapter, Invariant($"d{i + 1}"), work)).ToList();
        title ??= chapters is [var only] ? only.Name : Prose.Count(chapters.Count(chapter => chapter.Matrices.Count > 0), "data set");
        var page = new Html();
        if (chapters.Count > 1)
        {
            WriteOverview(page, title, chapters, layouts);
        }

        for (var i = 0; i < chapters.Count; i++)
        {
            layouts[i].Write(page, chapters.Count == 1 ? title : chapters[i].Name);
        }

        var hasShrunk = Drawing.DrawAll([.. page.Parts.OfType<Drawing>()], work);
        var script = Resource("report.js");
        using var writer = new StreamWriter(stream, Utf8, 1 << 16, leaveOpen: true);
        writer.Write(Head(title, script));
        foreach (var part in page.Parts)
        {
            writer.Write((part as Drawing)?.Html ?? part);
        }

        writer.Write(
            $"</main>\n<footer>Written by MsiPS {HistoryStep.CurrentVersion}. "
                + $"Images are clipped at their {Cells.Short(PictureOptions.DefaultClipPercentile)}th percentile");
        writer.Write(hasShrunk ? ", and their resolution was lowered to keep this file small" : "");
        writer.Write($".</footer>\n<script>{script}</script>\n</body>\n</html>\n");
    }

    private static void WriteOverview(Html page, string title, List<Chapter> chapters, List<ChapterLayout> layouts)
    {
        page.Raw($"<header>\n<h1>{Text(title)}</h1>\n<dl>\n");
        for (var i = 0; i < chapters.Count; i++)
        {
            var size = chapters[i].Matrices.Take(1)
                .SelectMany(matrix => new[] { Prose.Count(matrix.PixelCount, "pixel"), Prose.Count(matrix.IonCount, "ion") });
            var notices = layouts[i].Notices.GroupBy(notice => notice.Kind).OrderByDescending(kind => kind.Key)
                .Select(kind => Prose.Count(kind.Count(), kind.Key.ToString().ToLowerInvariant()));
            page.Raw(
                Invariant(
                    $"<dt><a href=\"#d{i + 1}\">{Text(chapters[i].Name)}</a></dt><dd>{string.Join(", ", size.Concat(notices))}</dd>\n"));
        }

        page.Raw("</dl>\n</header>\n");
    }

    /// <summary>The policy lets the browser fetch nothing, and run no script but this one.</summary>
    private static string Head(string title, string script)
    {
        using var sha = SHA256.Create();
        var hash = Convert.ToBase64String(sha.ComputeHash(Utf8.GetBytes(script)));
        var policy = $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'; "
            + "base-uri 'none'; form-action 'none'";
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            + $"<meta http-equiv=\"Content-Security-Policy\" content=\"{policy}\">\n"
            + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            + $"<title>{Text(title)} \u00B7 MsiPS report</title>\n"
            + $"<link rel=\"icon\" href=\"data:,\">\n<style>\n{Resource("report.css")}</style>\n</head>\n<body>\n<main>\n";
    }

    /// <summary>A browser hashes a script with its line ends as LF, whatever a checkout made of them.</summary>
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!, Utf8);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }
}
