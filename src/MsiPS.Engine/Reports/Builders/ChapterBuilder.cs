using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Builds a chapter's sections, and gives each notice to the section of its command.</summary>
internal static class ChapterBuilder
{
    /// <summary>In one place on the page. A run that repeats itself must not bury the results.</summary>
    private const int MostNotices = 20;

    public static ChapterView Build(Chapter chapter, Work work)
    {
        var drafts = SectionBuilders(chapter, work).ConvertAll(builder => new Draft(builder, builder.Build()));
        var otherNotices = DistributeNotices(chapter, drafts);

        var sections = drafts
            .Where(draft => draft.Result is not null || draft.Notices.Count > 0)
            .Select(draft => new SectionView(draft.Builder.Title, draft.Result, GravestFirst(draft.Notices)));
        var noticeCounts = drafts
            .SelectMany(draft => draft.Notices)
            .Concat(otherNotices)
            .GroupBy(notice => notice.Kind)
            .Select(ofKind => new NoticeCount(ofKind.Key, ofKind.Count()))
            .OrderByDescending(count => count.Kind);
        var size = chapter.Matrices.Select(matrix => new MatrixSize(matrix.PixelCount, matrix.IonCount));
        return new ChapterView(
            chapter.Name, size.FirstOrDefault(), [.. sections], GravestFirst(otherNotices), [.. noticeCounts]);
    }

    /// <summary>In the order of the page.</summary>
    private static List<SectionBuilder> SectionBuilders(Chapter chapter, Work work)
    {
        SectionBuilder[] subjects =
        [
            new QualityBuilder(chapter, work),
            new ClusterBuilder(chapter, work),
            new TissueBuilder(chapter),
            new ComponentBuilder(chapter),
            new KeyIonBuilder(chapter, work),
            new AnnotationBuilder(chapter, work),
            new SimilarityBuilder(chapter),
            new IonGroupBuilder(chapter, work),
        ];
        var otherRows = chapter.Rows.Where(row => !subjects.Any(subject => subject.Shows(row.Value)));
        return [.. subjects, new PlainTableBuilder(otherRows), new HistoryBuilder(chapter)];
    }

    /// <summary>
    /// Places the notices that were piped in and the warnings of the matrices' own steps, each text once. A step's
    /// warning goes with the acquisition's quality unless its own section has a result.
    /// </summary>
    /// <returns>The notices that belong to no section.</returns>
    private static List<Notice> DistributeNotices(Chapter chapter, List<Draft> drafts)
    {
        var stepWarnings = chapter.Matrices.SelectMany(matrix => matrix.History).SelectMany(WarningsOf).ToList();
        var quality = drafts.Single(draft => draft.Builder is QualityBuilder);
        var otherNotices = new List<Notice>();
        foreach (var notice in chapter.Notices.Concat(stepWarnings).DistinctBy(notice => notice.Text))
        {
            var home = drafts.Find(draft => draft.Builder.Covers(notice));
            if (home?.Result is null && stepWarnings.Contains(notice))
            {
                home = quality;
            }

            var notices = home?.Notices ?? otherNotices;
            notices.Add(notice);
        }

        return otherNotices;
    }

    private static IEnumerable<Notice> WarningsOf(HistoryStep step) =>
        step.Warnings.Select(text => new Notice(NoticeKind.Warning, step.Command, text));

    private static Excerpt<Notice> GravestFirst(List<Notice> notices) =>
        notices.OrderByDescending(notice => notice.Kind).AtMost(MostNotices);

    /// <summary>A section that is still collecting its notices.</summary>
    private sealed record Draft(SectionBuilder Builder, ResultView? Result)
    {
        public List<Notice> Notices { get; } = [];
    }
}
