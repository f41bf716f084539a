namespace MsiPS.Engine.Reports.Builders;

/// <summary>All that was piped in about one data set.</summary>
internal sealed class Chapter(string name)
{
    public string Name => name;

    /// <summary>Those that were piped in, and those that rows came from, with the least processed first.</summary>
    public List<PeakMatrix> Matrices { get; } = [];

    public List<PlainRow> Rows { get; } = [];

    public List<Notice> Notices { get; } = [];

    /// <summary>
    /// Sorts items by data set, in the order in which these first come. What names no data set joins the only one there
    /// is, or else goes into a last chapter of its own.
    /// </summary>
    public static List<Chapter> ByDataset(IReadOnlyList<PlainRow> items, IEnumerable<Notice> notices)
    {
        // Files of one name from two folders differ in their source.
        var chapters = items
            .Where(item => MatrixOf(item) is not null)
            .GroupBy(item => MatrixOf(item)!)
            .GroupBy(ofMatrix => (ofMatrix.Key.Name, ofMatrix.Key.Provenance.Source?.Path))
            .Select(dataset => Collect(dataset.Key.Name, dataset))
            .ToList();

        var rest = chapters switch
        {
            [] => new Chapter("Results"),
            [var only] => only,
            _ => new Chapter("Other results"),
        };
        rest.Rows.AddRange(items.Where(item => MatrixOf(item) is null));
        foreach (var notice in notices.Distinct())
        {
            var named = chapters.FindAll(chapter => chapter.IsNamedIn(notice));
            var home = named.Count == 1 ? named[0] : rest;
            home.Notices.Add(notice);
        }

        var hasLeftovers = rest.Rows.Count > 0 || rest.Notices.Count > 0;
        if (hasLeftovers && !chapters.Contains(rest))
        {
            chapters.Add(rest);
        }

        return chapters;
    }

    /// <summary>Each row once, however often it was piped in.</summary>
    public List<T> RowsOf<T>() => [.. Rows.Select(row => row.Value).OfType<T>().Distinct()];

    /// <summary>The searches for matrix clusters that its rows came from.</summary>
    public List<MatrixSearch> MatrixSearches()
    {
        var ofClusters = RowsOf<MatrixCluster>().Select(cluster => cluster.Search);
        var ofPeaks = RowsOf<MatrixPeak>().Select(peak => peak.Search);
        return [.. ofClusters.Union(ofPeaks)];
    }

    private static Chapter Collect(string name, IEnumerable<IGrouping<PeakMatrix, PlainRow>> itemsByMatrix)
    {
        var chapter = new Chapter(name);
        chapter.Matrices.AddRange(itemsByMatrix.Select(items => items.Key).OrderBy(matrix => matrix.StepCount));
        chapter.Rows.AddRange(itemsByMatrix.SelectMany(items => items).Where(item => item.Value is not PeakMatrix));
        return chapter;
    }

    private static PeakMatrix? MatrixOf(PlainRow item) => item.Value switch
    {
        PeakMatrix matrix => matrix,
        MatrixRow row => row.Source,
        _ => null,
    };

    /// <summary>Messages put a data set's name in single quotes.</summary>
    private bool IsNamedIn(Notice notice) => notice.Text.Contains($"'{Name}'", StringComparison.Ordinal);
}
