using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Which peaks are only the MALDI matrix, and why.</summary>
internal sealed class ClusterBuilder(Chapter chapter, Work work) : SectionBuilder
{
    /// <summary>Each card holds a plot and several images, so this bounds the file's size.</summary>
    private const int MostPresentCards = 100;

    /// <summary>The strongest few show how close the rule's decision was; the table lists the others.</summary>
    private const int MostNearMissCards = 8;

    /// <summary>The offset is shown to one decimal, at which a smaller one would read as zero.</summary>
    private const double SmallestShownOffsetPpm = 0.05;

    public override string Title => "Matrix peaks";

    protected override string[] Commands =>
        ["Find-MatrixCluster", "Get-MatrixPeak", "Remove-MatrixPeak", "Measure-MatrixAnnotation"];

    public override bool Shows(object row) => row is MatrixCluster or MatrixPeak or AnnotationCurve;

    public override ResultView? Build()
    {
        // Find-MatrixCluster and Get-MatrixPeak each run the search, and the same answer is shown once.
        var searches = chapter.MatrixSearches().DistinctBy(search => (search.Source, VerdictsOf(search))).ToList();
        var validation = BuildValidation(chapter.RowsOf<AnnotationCurve>());
        if (searches.Count == 0 && validation is null)
        {
            return null;
        }

        return new MatrixPeaksView(searches.ConvertAll(BuildSearch), validation);
    }

    private static string VerdictsOf(MatrixSearch search) =>
        string.Join(";", search.Clusters.Select(cluster => Invariant($"{cluster.IsPresent} {cluster.Score}")));

    private static ValidationView? BuildValidation(List<AnnotationCurve> curves)
    {
        if (curves.Count == 0)
        {
            return null;
        }

        var best = curves.MaxBy(curve => curve.Area)!;
        return new(
            best.PositiveCount, best.NegativeCount, best.Score, best.Area, [.. ClusterPlots.PrecisionRecall(curves)]);
    }

    private MatrixSearchView BuildSearch(MatrixSearch search)
    {
        var matched = search.Clusters
            .Where(cluster => cluster.PeakCount > 0)
            .OrderByDescending(cluster => cluster.IsPresent)
            .ThenByDescending(cluster => cluster.Strength)
            .ToList();
        var matrixIons = IonStatuses.Assign(search).Where(peak => peak.Status != MatrixPeakStatus.NotMatrix).ToList();
        var overlappedCount = matrixIons.Count(peak => peak.Status == MatrixPeakStatus.Overlapped);

        return new MatrixSearchView
        {
            MatrixName = search.MatrixName,
            CandidateCount = search.Clusters.Count,
            IonCount = search.Source.IonCount,
            MatrixOnlyIonCount = matrixIons.Count - overlappedCount,
            OverlappedIonCount = overlappedCount,
            Tolerance = search.Tolerance,
            OffsetPpm = Math.Abs(search.OffsetPpm) >= SmallestShownOffsetPpm ? search.OffsetPpm : null,
            MaximumQValue = search.MaximumQValue,
            MinimumScore = search.MinimumScore,
            Spectrum = ClusterPlots.Spectrum(search, work),
            Scores = ClusterPlots.Scores(search, matched),
            Present = ClusterCardBuilder.Build(matched.Where(cluster => cluster.IsPresent), MostPresentCards),
            NearMisses = ClusterCardBuilder.Build(matched.Where(cluster => !cluster.IsPresent), MostNearMissCards),
            Matched = matched.AsTable(ClusterCardBuilder.ToRow),
            MatrixIons = matrixIons.AsTable(peak => new MatrixIonRow(peak.Mz, peak.Status, peak.Cluster, peak.Score)),
        };
    }
}
