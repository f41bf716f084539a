using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes a chapter's sections, and the summary that opens it.</summary>
/// <param name="page">Gets the chapter.</param>
/// <param name="chapter">What to show.</param>
/// <param name="id">Starts the ids of its elements.</param>
internal sealed class ChapterWriter(Html page, ChapterView chapter, string id)
{
    private const string NoResult = "No result.";

    public void Write(string heading)
    {
        // The summary comes first on the page, but repeats what the sections found and left out.
        var sections = chapter.Sections.Select(view => new WrittenSection(view, WriteResult(view.Result))).ToList();

        page.Raw($"<article id=\"{id}\">\n<h1>{Text(heading)}</h1>\n");
        page.Raw($"<nav><a href=\"#{id}\">Summary</a>{string.Concat(chapter.Sections.Select(LinkTo))}</nav>\n");
        WriteSummary(sections);
        sections.ForEach(WriteSection);
        page.Raw("</article>\n");
    }

    private static Html WriteResult(ResultView? result)
    {
        var body = new Html();
        switch (result)
        {
            case null:
                break;
            case QualityView quality:
                QualityWriter.Write(body, quality);
                break;
            case MatrixPeaksView matrixPeaks:
                ClusterWriter.Write(body, matrixPeaks);
                break;
            case TissueView tissue:
                TissueWriter.Write(body, tissue);
                break;
            case ComponentsView components:
                ComponentWriter.Write(body, components);
                break;
            case KeyIonsView keyIons:
                KeyIonWriter.Write(body, keyIons);
                break;
            case AnnotationsView annotations:
                AnnotationWriter.Write(body, annotations);
                break;
            case SimilarityView similarity:
                SimilarityWriter.Write(body, similarity);
                break;
            case IonGroupsView ionGroups:
                IonGroupWriter.Write(body, ionGroups);
                break;
            case PlainTablesView tables:
                PlainTableWriter.Write(body, tables);
                break;
            case HistoryView history:
                HistoryWriter.Write(body, history);
                break;
            default:
                throw new ArgumentException($"There is no writer for {result.GetType().Name}.", nameof(result));
        }

        return body;
    }

    private void WriteSummary(List<WrittenSection> sections)
    {
        page.Raw("<section class=\"summary\">\n<h2>Summary</h2>\n<dl>\n");
        foreach (var (view, body) in sections)
        {
            using var entry = SummaryEntry(LinkTo(view));
            page.Paragraph(view.Result is null ? NoResult : string.Join(" ", body.Findings));
            WriteNotices(view.Notices);
        }

        if (chapter.OtherNotices.Total > 0)
        {
            using var entry = SummaryEntry("Notes");
            WriteNotices(chapter.OtherNotices);
        }

        var omissions = sections.SelectMany(section => section.Body.Omissions).ToList();
        if (omissions.Count > 0)
        {
            using var entry = SummaryEntry("Left out");
            page.Paragraph(
                $"To keep this file small: {string.Join("; ", omissions)}. "
                + "Export-MsiCsv, Export-MsiPlot and Export-IonImage write them all.");
        }

        page.Raw("</dl>\n</section>\n");
    }

    private Html.OpenElement SummaryEntry(string headingMarkup) =>
        page.Open($"<dt>{headingMarkup}</dt><dd>", "</dd>\n");

    private void WriteSection(WrittenSection section)
    {
        var view = section.View;
        page.Raw($"<section id=\"{IdOf(view)}\">\n<h2>{Text(view.Title)}</h2>\n");
        if (view.Result is null)
        {
            page.Paragraph(NoResult);
        }

        WriteNotices(view.Notices);
        page.Append(section.Body);
        page.Raw("</section>\n");
    }

    private void WriteNotices(Excerpt<Notice> notices)
    {
        foreach (var notice in notices.Shown)
        {
            page.Notice(notice);
        }

        if (notices.LeftOut > 0)
        {
            page.Hint($"Left out: {Prose.Count(notices.LeftOut, "more message")}.");
        }
    }

    private string LinkTo(SectionView section) => $"<a href=\"#{IdOf(section)}\">{Text(section.Title)}</a>";

    private string IdOf(SectionView section) => $"{id}-{section.Title.ToLowerInvariant().Replace(' ', '-')}";

    private sealed record WrittenSection(SectionView View, Html Body);
}
