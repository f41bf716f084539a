namespace MsiPS.Engine.Reports;

/// <summary>All that a report has about one data set.</summary>
internal sealed class Chapter(string name)
{
    public string Name => name;

    /// <summary>Those that were piped in, and those that rows came from, with the least processed first.</summary>
    public List<PeakMatrix> Matrices { get; } = [];

    public List<PlainRow> Rows { get; } = [];

    public List<Notice> Notices { get; } = [];

    /// <summary>The searches for matrix clusters that its rows came from.</summary>
    public IEnumerable<MatrixSearch> Searches =>
        RowsOf<MatrixCluster>().Select(cluster => cluster.Search).Concat(RowsOf<MatrixPeak>().Select(peak => peak.Search)).Distinct();

    /// <summary>
    /// Sorts items by data set, in the order in which these first come. What names no data set joins the only one there is, or else goes
    /// into a last chapter of its own.
    /// </summary>
    public static List<Chapter> ByDataset(IReadOnlyList<PlainRow> items, IEnumerable<Notice> notices)
    {
        // Files of one name from two folders differ in their source.
        var chapters = items.Where(item => MatrixOf(item) is not null)
            .GroupBy(item => MatrixOf(item)!)
            .GroupBy(ofMatrix => (ofMatrix.Key.Name, ofMatrix.Key.Provenance.Source?.Path))
            .Select(dataset =>
            {
                var chapter = new Chapter(dataset.Key.Name);
                chapter.Matrices.AddRange(dataset.Select(ofMatrix => ofMatrix.Key).OrderBy(matrix => matrix.StepCount));
                chapter.Rows.AddRange(dataset.SelectMany(ofMatrix => ofMatrix).Where(item => item.Value is not PeakMatrix));
                return chapter;
            })
            .ToList();
        var rest = chapters.Count == 1 ? chapters[0] : new Chapter(chapters.Count == 0 ? "Results" : "Other results");
        rest.Rows.AddRange(items.Where(item => MatrixOf(item) is null));
        foreach (var notice in notices.Distinct())
        {
            var named = chapters.FindAll(chapter => notice.Text.Contains($"'{chapter.Name}'", StringComparison.Ordinal));
            (named.Count == 1 ? named[0] : rest).Notices.Add(notice);
        }

        return chapters.Count != 1 && rest.Rows.Count + rest.Notices.Count > 0 ? [.. chapters, rest] : chapters;
    }

    /// <summary>Each row once, however often it was piped in.</summary>
    public List<T> RowsOf<T>() => [.. Rows.Select(row => row.Value).OfType<T>().Distinct()];

    private static PeakMatrix? MatrixOf(PlainRow item) => item.Value as PeakMatrix ?? (item.Value as MatrixRow)?.Source;
}
