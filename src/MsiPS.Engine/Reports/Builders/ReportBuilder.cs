using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Turns what was piped in into the view of a whole report.</summary>
internal static class ReportBuilder
{
    /// <param name="items">Matrices and rows, in any order.</param>
    /// <param name="notices">Warnings, errors and notes of the run.</param>
    /// <param name="title">In place of the data set's name.</param>
    /// <param name="work">Also serves the plots and pictures, when they are drawn.</param>
    public static ReportView Build(IReadOnlyList<PlainRow> items, IEnumerable<Notice> notices, string? title, Work work)
    {
        var chapters = Chapter.ByDataset(items, notices);
        return new ReportView(
            title ?? DefaultTitle(chapters),
            chapters.ConvertAll(chapter => ChapterBuilder.Build(chapter, work)),
            HistoryStep.CurrentVersion,
            PictureOptions.DefaultClipPercentile);
    }

    private static string DefaultTitle(List<Chapter> chapters)
    {
        if (chapters.Count == 1)
        {
            return chapters[0].Name;
        }

        return Prose.Count(chapters.Count(chapter => chapter.Matrices.Count > 0), "data set");
    }
}
