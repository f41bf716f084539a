using MsiPS.Engine.Reports.Page;
using MsiPS.Engine.Reports.Sections;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports;

/// <summary>Writes a chapter's sections, and the summary that opens it.</summary>
internal sealed class ChapterLayout
{
    private const int MostNotices = 20;
    private const string NoResult = "No result.";

    private readonly string id;
    private readonly List<Section> sections;
    private readonly List<Notice> looseNotices = [];

    /// <param name="chapter">What to show.</param>
    /// <param name="id">Starts the ids of its elements.</param>
    /// <param name="work">Serves the sections.</param>
    public ChapterLayout(Chapter chapter, string id, Work work)
    {
        this.id = id;
        Section[] own =
        [
            new QualitySection(chapter, work), new ClusterSection(chapter, work), new ComponentSection(chapter, work),
            new KeyIonSection(chapter, work), new SimilaritySection(chapter, work), new GroupSection(chapter, work),
        ];
        sections = [.. own, new PlainSection(chapter, work, own), new HistorySection(chapter, work)];
        sections.ForEach(section => section.Write());
        Sort(chapter);
        sections.RemoveAll(section => section.Findings.Count + section.Notices.Count == 0);
    }

    public IEnumerable<Notice> Notices => sections.SelectMany(section => section.Notices).Concat(looseNotices);

    public void Write(Html page, string title)
    {
        page.Raw($"<article id=\"{id}\">\n<h1>{Text(title)}</h1>\n")
            .Raw($"<nav><a href=\"#{id}\">Summary</a>{string.Concat(sections.Select(Link))}</nav>\n");
        WriteSummary(page);
        foreach (var section in sections)
        {
            page.Raw($"<section id=\"{IdOf(section)}\">\n<h2>{section.Title}</h2>\n")
                .Paragraph(section.Findings.Count == 0 ? NoResult : null);
            Write(page, section.Notices).Add(section.Body).Raw("</section>\n");
        }

        page.Raw("</article>\n");
    }

    private static Html Write(Html page, List<Notice> notices)
    {
        notices.OrderByDescending(notice => notice.Kind).Take(MostNotices).ToList().ForEach(notice => page.Notice(notice));
        return page.Hint(notices.Count > MostNotices ? $"Left out: {Prose.Count(notices.Count - MostNotices, "more message")}." : null);
    }

    private void WriteSummary(Html page)
    {
        void Entry(string heading, string? text, List<Notice> notices) =>
            Write(page.Raw($"<dt>{heading}</dt><dd>").Paragraph(text), notices).Raw("</dd>\n");

        page.Raw("<section class=\"summary\">\n<h2>Summary</h2>\n<dl>\n");
        sections.ForEach(section => Entry(Link(section), string.Join(" ", section.Findings.DefaultIfEmpty(NoResult)), section.Notices));
        if (looseNotices.Count > 0)
        {
            Entry("Notes", null, looseNotices);
        }

        if (sections.SelectMany(section => section.Body.Omissions).ToList() is { Count: > 0 } omissions)
        {
            const string remedy = "Export-MsiCsv, Export-MsiPlot and Export-IonImage write them all.";
            Entry("Left out", $"To keep this file small: {string.Join("; ", omissions)}. {remedy}", []);
        }

        page.Raw("</dl>\n</section>\n");
    }

    private string Link(Section section) => $"<a href=\"#{IdOf(section)}\">{section.Title}</a>";

    private string IdOf(Section section) => $"{id}-{section.Title.ToLowerInvariant().Replace(' ', '-')}";

    /// <summary>
    /// Gives each notice to the section of its command. A step's warning whose method has no result goes with the quality.
    /// </summary>
    private void Sort(Chapter chapter)
    {
        var ofSteps = chapter.Matrices.SelectMany(matrix => matrix.History)
            .SelectMany(step => step.Warnings.Select(text => new Notice(NoticeKind.Warning, step.Command, text)))
            .Distinct()
            .ToList();
        foreach (var notice in chapter.Notices.Concat(ofSteps).GroupBy(notice => notice.Text).Select(same => same.First()))
        {
            var home = sections.Find(section => section.Commands.Contains(notice.Command, StringComparer.OrdinalIgnoreCase));
            (ofSteps.Contains(notice) && home is not { Findings.Count: > 0 } ? sections[0].Notices : home?.Notices ?? looseNotices)
                .Add(notice);
        }
    }
}
