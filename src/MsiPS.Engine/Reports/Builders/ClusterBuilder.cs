using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Page;
using static MsiPS.Engine.Reports.Page.Cells;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>Which peaks are only the MALDI matrix, and why.</summary>
internal sealed class ClusterSection(Chapter chapter, Work work) : Section(chapter, work)
{
    private const int MostPresent = 100;
    private const int MostNearMisses = 8;

    public override string Title => "Matrix peaks";

    public override string[] Commands => ["Find-MatrixCluster", "Get-MatrixPeak", "Remove-MatrixPeak", "Measure-MatrixAnnotation"];

    public override bool Shows(object row) => row is MatrixCluster or MatrixPeak or AnnotationCurve;

    public override void Write()
    {
        // Find-MatrixCluster and Get-MatrixPeak each run the search, and the same answer is shown once.
        foreach (var search in Chapter.Searches.GroupBy(Answer).Select(same => same.First()))
        {
            Write(search);
        }

        if (Chapter.RowsOf<AnnotationCurve>() is { Count: > 0 } curves)
        {
            var best = curves.MaxBy(curve => curve.Area)!;
            Body.Heading("Validation");
            Find($"Against a list with {Prose.Count(best.PositiveCount, "present cluster")} and {Whole(best.NegativeCount)} absent, "
                + $"the {best.Score} score ranks best, with an area of {Fixed(best.Area, 2)} under its precision-recall curve.");
            Body.Plots(ClusterPlots.PrecisionRecall(curves));
        }
    }

    private static (PeakMatrix, string) Answer(MatrixSearch search) =>
        (search.Source, string.Join(";", search.Clusters.Select(cluster => Invariant($"{cluster.IsPresent} {cluster.Score}"))));

    private static string Verdict(MatrixSearch search, List<MatrixCluster> present, List<MatrixPeak> peaks)
    {
        var matched = search.Clusters.Count(cluster => cluster.PeakCount > 0);
        var overlapped = peaks.Count(peak => peak.Status == MatrixPeakStatus.Overlapped);
        return present.Count == 0
            ? $"No cluster of {search.MatrixName} is present. Of {Prose.Count(search.Clusters.Count, "candidate")}, "
                + (matched == 0 ? "none matches an ion." : $"{Whole(matched)} matched an ion but fell short.")
            : $"{Prose.Count(present.Count, "cluster")} of {search.MatrixName} {(present.Count == 1 ? "is" : "are")} present. "
                + $"{Whole(peaks.Count - overlapped)} of the {Prose.Count(search.Source.IonCount, "ion")} "
                + $"{(peaks.Count - overlapped == 1 ? "is" : "are")} only matrix"
                + (overlapped == 0 ? "." : $", and {Prose.Count(overlapped, "more is", "more are")} shared with another compound.");
    }

    private void Write(MatrixSearch search)
    {
        var matched = search.Clusters.Where(cluster => cluster.PeakCount > 0).OrderByDescending(cluster => cluster.IsPresent)
            .ThenByDescending(cluster => cluster.Strength).ToList();
        var present = matched.FindAll(cluster => cluster.IsPresent);
        var peaks = IonStatuses.Assign(search).Where(peak => peak.Status != MatrixPeakStatus.NotMatrix).ToList();
        Find(Verdict(search, present, peaks));
        Body.Hint(
            $"{Prose.Count(search.Clusters.Count, "candidate")} were sought within {search.Tolerance}"
            + (Math.Abs(search.OffsetPpm) >= 0.05 ? $", allowing for a mass offset of {Fixed(search.OffsetPpm, 1)} ppm. " : ". ")
            + (search.MaximumQValue is { } q
                ? Invariant($"The evidence rule weighs mass accuracy, isotope peaks and images against decoys, ")
                    + Invariant($"and accepts a cluster at a q-value of at most {q}.")
                : Invariant($"The published rule (Baquer 2020) accepts a cluster where S1 \u00D7 S2 is above {search.MinimumScore}.")));
        Body.Plots(ClusterPlots.Spectrum(search, Work), ClusterPlots.Scores(search, matched));
        Cards("Present clusters", present, MostPresent, "present clusters in detail");
        Cards("Near misses", matched.FindAll(cluster => !cluster.IsPresent), MostNearMisses, "near misses in detail");
        Body.Table(
            "Candidates that match an ion",
            matched,
            ("Cluster", cluster => cluster.Name),
            ("m/z", cluster => Mz(cluster.Mz)),
            ("Present", cluster => YesNo(cluster.IsPresent)),
            ("Score", cluster => Fixed(cluster.Score, 3)),
            ("q", cluster => Fixed(cluster.QValue, 4)),
            ("Error (ppm)", cluster => Fixed(cluster.MassErrorPpm, 1)),
            ("S1", cluster => Fixed(cluster.SpectralScore, 2)),
            ("S2", cluster => Fixed(cluster.SpatialScore, 2)),
            ("Peaks", cluster => Whole(cluster.PeakCount)));
        Body.Table(
            "Matrix ions",
            peaks,
            ("m/z", peak => Mz(peak.Mz)),
            ("Status", peak => peak.Status.ToString()),
            ("Cluster", peak => peak.Cluster),
            ("Score", peak => Fixed(peak.Score, 3)));
    }

    private void Cards(string title, List<MatrixCluster> clusters, int most, string what)
    {
        if (clusters.Count == 0)
        {
            return;
        }

        Body.Heading(title);

        // The best cluster starts open, and so does the first with an overlap, which a reader most needs to see.
        var shown = Body.First(clusters, most, what);
        var overlapped = shown.Find(cluster => cluster.OverlappedCount > 0);
        shown.ForEach(cluster => ClusterCard.Write(Body, cluster, isOpen: cluster == shown[0] || cluster == overlapped));
    }
}
