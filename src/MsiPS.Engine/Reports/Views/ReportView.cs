namespace MsiPS.Engine.Reports.Views;

/// <summary>
/// All that a report shows, as numbers, names, and plots and pictures that are yet to be drawn. No view holds markup,
/// a peak matrix or an analysis.
/// </summary>
/// <param name="Title">The user's, or else one made from the data sets.</param>
/// <param name="Chapters">One for each data set, and perhaps a last one for what belongs to none.</param>
/// <param name="ModuleVersion">The version of MsiPS that made the report.</param>
/// <param name="ClipPercentile">Intensities above it take the top colour of an image.</param>
internal sealed record ReportView(
    string Title,
    IReadOnlyList<ChapterView> Chapters,
    string ModuleVersion,
    double ClipPercentile);

/// <summary>All that is shown of one data set.</summary>
/// <param name="Name">The data set's.</param>
/// <param name="Size">Of the least processed matrix; null where there is no matrix.</param>
/// <param name="Sections">Those that have a result or a notice.</param>
/// <param name="OtherNotices">Those that belong to no section.</param>
/// <param name="NoticeCounts">Over the whole chapter, with the gravest kind first.</param>
internal sealed record ChapterView(
    string Name,
    MatrixSize? Size,
    IReadOnlyList<SectionView> Sections,
    Excerpt<Notice> OtherNotices,
    IReadOnlyList<NoticeCount> NoticeCounts);

/// <summary>One subject of a chapter.</summary>
/// <param name="Title">Names the subject.</param>
/// <param name="Result">Null where there is none, in which case the notices say why.</param>
/// <param name="Notices">What the commands of this subject had to say, with the gravest first.</param>
internal sealed record SectionView(string Title, ResultView? Result, Excerpt<Notice> Notices);

/// <summary>What a section shows. Each subject has a kind of its own.</summary>
internal abstract record ResultView;

internal sealed record MatrixSize(int PixelCount, int IonCount);

internal sealed record NoticeCount(NoticeKind Kind, int Count);
