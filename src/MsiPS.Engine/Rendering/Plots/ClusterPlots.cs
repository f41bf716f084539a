using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>The evidence for matrix clusters (Baquer 2020).</summary>
internal static class ClusterPlots
{
    /// <summary>More names would crowd the plot.</summary>
    private const int MostNames = 12;

    /// <summary>Half the spacing of isotopes, so that the outermost peaks stand clear of the axis's ends.</summary>
    private const double MzMargin = 0.5;

    /// <summary>Enough straight pieces for the hyperbola of the least score to look smooth.</summary>
    private const int BorderSegments = 20;

    // A pattern has few peaks, so they are drawn heavier than a spectrum's.
    private const double StemWeight = 2;
    private const double HeadWeight = 1.2;

    private static readonly Pen Hollow = Pen.Plain with { IsHollow = true };
    private static readonly Pen ThinDashes = Pen.Plain with { Dashes = OxyPlot.LineStyle.Dash, Weight = 0.6 };

    private static readonly ChartAxis MirroredAbundance =
        new("Abundance (%)") { IsMirrored = true, Covers = [-100, 100], Padding = 0.06 };

    /// <summary>The measured means point up and the computed pattern down.</summary>
    public static Plot Pattern(MatrixCluster cluster) =>
        new(cluster.Dataset, $"pattern-{cluster.Name}", $"Pattern of {cluster.Name}", () => BuildPattern(cluster));

    public static Plot ComputedPattern(IReadOnlyList<IsotopePatternPeak> peaks) =>
        new("", $"pattern-{peaks[0].Formula}", $"Pattern of {peaks[0].Formula}", () => BuildComputedPattern(peaks));

    /// <summary>Every candidate that matches an ion, with the given ones named.</summary>
    public static Plot Scores(MatrixSearch search, IEnumerable<MatrixCluster> named)
    {
        var title = $"Scores of the {search.MatrixName} clusters";
        return new Plot(search.Source.Name, "cluster-scores", title, () => BuildScores(search, named));
    }

    /// <summary>One plot for each matrix, with a curve for each score.</summary>
    public static IEnumerable<Plot> PrecisionRecall(IEnumerable<AnnotationCurve> rows) =>
        rows.GroupBy(curve => curve.Source).Select(curves =>
            new Plot(curves.Key.Name, "precision-recall", "Precision and recall", () => BuildPrecisionRecall(curves)));

    public static Plot Spectrum(MatrixSearch search, Work work)
    {
        var ionsByStatus = IonStatuses.Assign(search).ToLookup(peak => peak.Status, peak => peak.Ions[0]);
        ColouredIons[] sets =
        [
            new("Matrix", Pen.Blue, ionsByStatus[MatrixPeakStatus.Matrix]),
            new("Overlapped", Pen.Red, ionsByStatus[MatrixPeakStatus.Overlapped]),
        ];
        var title = $"{search.MatrixName} peaks in the mean spectrum";
        return SpectrumPlots.Coloured(search.Source, "spectrum-matrix", title, sets, work);
    }

    /// <summary>A candidate's isotope peaks as they were measured, above those that its formula gives.</summary>
    public static Plot Pattern(IonAnnotation candidate)
    {
        var key = Invariant($"pattern-{candidate.Mz:F4}-{candidate.Rank}");
        return new Plot(candidate.Dataset, key, candidate.ToString(), () => BuildPattern(candidate));
    }

    private static Chart BuildPattern(IonAnnotation candidate)
    {
        var peaks = candidate.Peaks;
        var chart = new Chart(MzAround(peaks.Select(peak => peak.Mz)), MirroredAbundance)
        {
            Note = Invariant($"{candidate.Formula}, {candidate.MassErrorPpm:F1} ppm, q = {candidate.QValue:F3}"),
        };
        var byFinding = peaks.ToLookup(peak => peak.Ion is not null, peak => (peak.Mz, 100 * peak.Observed));
        AddLollipops(chart, "Measured", Pen.Blue, byFinding[true]);
        AddLollipops(chart, "No ion", Hollow, byFinding[false]);

        var computed = peaks.Select(peak => (peak.Mz, -100 * peak.Expected));
        chart.Add(Shape.Stems, "Computed", Pen.Plain with { Weight = StemWeight }, computed);
        return chart.Rule(atY: 0);
    }

    private static Chart BuildPattern(MatrixCluster cluster)
    {
        var byStatus = cluster.Peaks.ToLookup(peak => peak.Ion is null ? MatrixPeakStatus.NotMatrix : peak.Status);
        var percentPerIntensity = PercentPerIntensity(cluster, [.. byStatus[MatrixPeakStatus.Matrix]]);
        (double X, double Y) Measured(ClusterPeak peak)
        {
            var mz = peak.Ion is { } ion ? cluster.Source.Mz[ion] : peak.Mz;
            return (mz, peak.Mean > 0 ? percentPerIntensity * peak.Mean : 0);
        }

        var chart = new Chart(MzAround(cluster.Peaks.Select(peak => peak.Mz)), MirroredAbundance)
        {
            Note = Invariant($"S1 = {cluster.SpectralScore:F2}, S2 = {cluster.SpatialScore:F2}"),
        };
        AddLollipops(chart, "Measured", Pen.Blue, byStatus[MatrixPeakStatus.Matrix].Select(Measured));
        AddLollipops(chart, "Overlapped", Pen.Red, byStatus[MatrixPeakStatus.Overlapped].Select(Measured));
        AddLollipops(chart, "No ion", Hollow, byStatus[MatrixPeakStatus.NotMatrix].Select(Measured));

        var computed = cluster.Peaks.Select(peak => (peak.Mz, -100 * peak.Abundance));
        chart.Add(Shape.Stems, "Computed", Pen.Plain with { Weight = StemWeight }, computed);
        return chart.Rule(atY: 0);
    }

    /// <summary>
    /// Gives the most abundant clean peak its computed height, so that an overlap does not shrink the other peaks.
    /// Where that peak has no intensity, the strongest measured one becomes 100%.
    /// </summary>
    private static double PercentPerIntensity(MatrixCluster cluster, IReadOnlyList<ClusterPeak> cleanPeaks)
    {
        var candidates = cleanPeaks.Count > 0 ? cleanPeaks : cluster.Peaks;
        if (candidates.MaxBy(peak => peak.Abundance) is { Mean: > 0 } reference)
        {
            return 100 * reference.Abundance / reference.Mean;
        }

        return 100 / Math.Max(cluster.Peaks.Max(peak => peak.Mean), double.Epsilon);
    }

    private static Chart BuildComputedPattern(IReadOnlyList<IsotopePatternPeak> peaks)
    {
        var chart = new Chart(MzAround(peaks.Select(peak => peak.Mz)), ChartAxis.FromZero("Abundance (%)"))
        {
            Note = Invariant($"charge {peaks[0].Charge:+0;\u22120;0}"),
        };
        var stems = peaks.Select(peak => (peak.Mz, peak.Abundance));
        chart.Add(Shape.Stems, name: null, Pen.Blue with { Weight = StemWeight }, stems);

        var tallest = peaks.OrderByDescending(peak => peak.Abundance).Take(MostNames);
        return chart.Label(tallest.Select(peak => new PointLabel(peak.Mz, peak.Abundance, Invariant($"{peak.Mz:F4}"))));
    }

    private static Chart BuildScores(MatrixSearch search, IEnumerable<MatrixCluster> named)
    {
        var spectralAxis = ChartAxis.ZeroToOne("S1, fit of the pattern");
        var spatialAxis = ChartAxis.ZeroToOne("S2, likeness of the images");
        var chart = new Chart(spectralAxis, spatialAxis)
        {
            Note = search.Rule == MatrixRule.Evidence ? "the verdict weighs mass accuracy too" : "",
        };
        if (search is { Rule: MatrixRule.Published, MinimumScore: { } leastScore and > 0 and < 1 })
        {
            chart.Add(Shape.Line, Invariant($"S1 \u00D7 S2 = {leastScore}"), ThinDashes, ScoreBorder(leastScore));
        }

        var scoresByPresence = search.Clusters.Where(cluster => cluster.PeakCount > 0)
            .ToLookup(cluster => cluster.IsPresent, cluster => (cluster.SpectralScore, cluster.SpatialScore));
        chart.Add(Shape.Points, "Not accepted", Hollow, scoresByPresence[false]);
        chart.Add(Shape.Points, "Present", Pen.Blue, scoresByPresence[true]);

        var labels = named.Where(cluster => cluster.PeakCount > 0)
            .OrderByDescending(cluster => cluster.Strength)
            .Take(MostNames)
            .Select(cluster => new PointLabel(cluster.SpectralScore, cluster.SpatialScore, cluster.Name));
        return chart.Label(labels);
    }

    /// <summary>The hyperbola on which S1 × S2 is the least score, within the unit square.</summary>
    private static IEnumerable<(double X, double Y)> ScoreBorder(double leastScore)
    {
        for (var i = 0; i <= BorderSegments; i++)
        {
            var spectralScore = leastScore + ((1 - leastScore) * i / BorderSegments);
            yield return (spectralScore, leastScore / spectralScore);
        }
    }

    private static Chart BuildPrecisionRecall(IEnumerable<AnnotationCurve> curves)
    {
        var chart = new Chart(ChartAxis.ZeroToOne("Recall"), ChartAxis.ZeroToOne("Precision"));
        foreach (var curve in curves)
        {
            var name = Invariant($"{curve.Score} (area {curve.Area:F2})");
            chart.Add(Shape.Line, name, Pen.Category((int)curve.Score), Steps(curve));
        }

        return chart;
    }

    /// <summary>A straight line between two points would flatter the curve (Davis and Goadrich 2006).</summary>
    private static IEnumerable<(double X, double Y)> Steps(AnnotationCurve curve)
    {
        double lastRecall = 0;
        foreach (var (recall, precision) in curve.Recall.Zip(curve.Precision))
        {
            yield return (lastRecall, precision);
            yield return (recall, precision);
            lastRecall = recall;
        }
    }

    private static ChartAxis MzAround(IEnumerable<double> mz) =>
        new("m/z") { Covers = [mz.Min() - MzMargin, mz.Max() + MzMargin] };

    private static void AddLollipops(Chart chart, string name, Pen pen, IEnumerable<(double X, double Y)> peaks)
    {
        chart.Add(Shape.Stems, name: null, pen with { Weight = StemWeight }, peaks);
        chart.Add(Shape.Points, name, pen with { Weight = HeadWeight }, peaks);
    }
}
