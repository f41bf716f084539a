using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>The evidence for matrix clusters (Baquer 2020).</summary>
internal static class ClusterPlots
{
    private const int MostNames = 12;

    /// <summary>
    /// The measured means point up and the computed pattern down. The measured peaks are scaled by the tallest clean one.
    /// </summary>
    public static Plot Pattern(MatrixCluster cluster) => new(cluster.Dataset, $"pattern-{cluster.Name}", $"Pattern of {cluster.Name}", () =>
    {
        var byStatus = cluster.Peaks.ToLookup(peak => peak.Ion is null ? MatrixPeakStatus.NotMatrix : peak.Status);
        var tallest =
            (byStatus.Contains(MatrixPeakStatus.Matrix) ? byStatus[MatrixPeakStatus.Matrix] : cluster.Peaks).MaxBy(peak => peak.Abundance);
        var scale = tallest is { Mean: > 0 }
            ? 100 * tallest.Abundance / tallest.Mean
            : 100 / Math.Max(cluster.Peaks.Max(peak => peak.Mean), double.Epsilon);
        var chart = new Chart(
            MzAround(cluster.Peaks.Select(peak => peak.Mz)),
            new("Abundance (%)") { IsMirrored = true, Covers = [-100, 100], Padding = 0.06 })
        {
            Note = Invariant($"S1 = {cluster.SpectralScore:F2}, S2 = {cluster.SpatialScore:F2}"),
        };
        Lollipops(chart, "Measured", Pen.Blue, byStatus[MatrixPeakStatus.Matrix].Select(Measured));
        Lollipops(chart, "Overlapped", Pen.Red, byStatus[MatrixPeakStatus.Overlapped].Select(Measured));
        Lollipops(chart, "No ion", Pen.Plain with { IsHollow = true }, byStatus[MatrixPeakStatus.NotMatrix].Select(Measured));
        var computed = cluster.Peaks.Select(peak => (peak.Mz, -100 * peak.Abundance));
        return chart.Add(Shape.Stems, "Computed", Pen.Plain with { Weight = 2 }, computed).Rule(atY: 0);

        (double, double) Measured(ClusterPeak peak) =>
            (peak.Ion is { } ion ? cluster.Source.Mz[ion] : peak.Mz, peak.Mean > 0 ? scale * peak.Mean : 0);
    });

    public static Plot Computed(IReadOnlyList<IsotopePatternPeak> peaks) =>
        new("", $"pattern-{peaks[0].Formula}", $"Pattern of {peaks[0].Formula}", () =>
        {
            var note = Invariant($"charge {peaks[0].Charge:+0;\u22120;0}");
            var tallest = peaks.OrderByDescending(peak => peak.Abundance).Take(MostNames);
            return new Chart(MzAround(peaks.Select(peak => peak.Mz)), ChartAxis.Upright("Abundance (%)")) { Note = note }
                .Add(Shape.Stems, null, Pen.Blue with { Weight = 2 }, peaks.Select(peak => (peak.Mz, peak.Abundance)))
                .Label(tallest.Select(peak => (peak.Mz, peak.Abundance, Invariant($"{peak.Mz:F4}"))));
        });

    /// <summary>Every candidate that matches an ion, with the given ones named.</summary>
    public static Plot Scores(MatrixSearch search, IEnumerable<MatrixCluster> named) =>
        new(search.Source.Name, "cluster-scores", $"Scores of the {search.MatrixName} clusters", () =>
        {
            var chart = new Chart(ChartAxis.Unit("S1, fit of the pattern"), ChartAxis.Unit("S2, likeness of the images"))
            {
                Note = search.Rule == MatrixRule.Evidence ? "the verdict weighs mass accuracy too" : "",
            };
            if (search is { Rule: MatrixRule.Published, MinimumScore: > 0 and < 1 and var least })
            {
                var border = Enumerable.Range(0, 21).Select(i => least + ((1 - least) * i / 20)).Select(s1 => (s1, least / s1));
                var dashed = Pen.Plain with { Dashes = OxyPlot.LineStyle.Dash, Weight = 0.6 };
                chart.Add(Shape.Line, Invariant($"S1 \u00D7 S2 = {least}"), dashed, border);
            }

            var matched = search.Clusters.Where(cluster => cluster.PeakCount > 0)
                .ToLookup(cluster => cluster.IsPresent, cluster => (cluster.SpectralScore, cluster.SpatialScore));
            return chart
                .Add(Shape.Points, "Not accepted", Pen.Plain with { IsHollow = true }, matched[false])
                .Add(Shape.Points, "Present", Pen.Blue, matched[true])
                .Label(named.Where(cluster => cluster.PeakCount > 0).OrderByDescending(cluster => cluster.Strength).Take(MostNames)
                    .Select(cluster => (cluster.SpectralScore, cluster.SpatialScore, cluster.Name)));
        });

    /// <summary>Drawn in steps, since a straight line between two points would flatter (Davis and Goadrich 2006).</summary>
    public static IEnumerable<Plot> PrecisionRecall(IEnumerable<AnnotationCurve> rows) =>
        rows.GroupBy(curve => curve.Source).Select(curves => new Plot(curves.Key.Name, "precision-recall", "Precision and recall", () =>
        {
            var chart = new Chart(ChartAxis.Unit("Recall"), ChartAxis.Unit("Precision"));
            foreach (var curve in curves)
            {
                var steps = curve.Precision.SelectMany(
                    (precision, i) => new[] { (i == 0 ? 0 : curve.Recall[i - 1], precision), (curve.Recall[i], precision) });
                chart.Add(Shape.Line, Invariant($"{curve.Score} (area {curve.Area:F2})"), Pen.Category((int)curve.Score), steps);
            }

            return chart;
        }));

    public static Plot Spectrum(MatrixSearch search, Work work)
    {
        var ions = IonStatuses.Assign(search).ToLookup(peak => peak.Status, peak => peak.Ions[0]);
        return SpectrumPlots.Coloured(
            search.Source,
            "spectrum-matrix",
            $"{search.MatrixName} peaks in the mean spectrum",
            [("Matrix", Pen.Blue, ions[MatrixPeakStatus.Matrix]), ("Overlapped", Pen.Red, ions[MatrixPeakStatus.Overlapped])],
            work);
    }

    private static ChartAxis MzAround(IEnumerable<double> mz) => new("m/z") { Covers = [mz.Min() - 0.5, mz.Max() + 0.5] };

    private static void Lollipops(Chart chart, string name, Pen pen, IEnumerable<(double, double)> peaks) =>
        chart.Add(Shape.Stems, null, pen with { Weight = 2 }, peaks).Add(Shape.Points, name, pen with { Weight = 1.2 }, peaks);
}
