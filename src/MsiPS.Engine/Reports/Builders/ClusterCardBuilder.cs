using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Rendering.Raster;
using MsiPS.Engine.Reports.Page;
using static MsiPS.Engine.Reports.Page.Cells;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>The evidence for one cluster: the reason, the pattern, the images of its peaks and their correlations.</summary>
internal static class ClusterCard
{
    private const int MostPeaks = 8;

    public static void Write(Html html, MatrixCluster cluster, bool isOpen)
    {
        string[] facts =
        [
            cluster.Formula, $"m/z {Mz(cluster.Mz)}", $"score {Fixed(cluster.Score, 3)}", Prose.Count(cluster.PeakCount, "peak"),
            .. cluster.OverlappedCount > 0 ? [$"{Whole(cluster.OverlappedCount)} overlapped"] : Array.Empty<string>(),
        ];
        html.Folded(cluster.Name, string.Join(" \u00B7 ", facts.Where(fact => fact != cluster.Name)), isOpen, () =>
        {
            html.Paragraph($"{(cluster.IsPresent ? "Present" : "Not accepted")}. {cluster.Reason}");
            var matched = Enumerable.Range(0, cluster.Peaks.Count).Where(peak => cluster.Peaks[peak].Ion is not null)
                .OrderByDescending(peak => cluster.Peaks[peak].Status == MatrixPeakStatus.Overlapped)
                .ThenByDescending(peak => cluster.Peaks[peak].Abundance);
            var peaks = matched.Take(MostPeaks).OrderBy(peak => peak).ToList();
            var grid = peaks.Count > 1 ? Correlations(cluster, peaks) : "";
            var hidden = cluster.PeakCount - peaks.Count;
            html.Box("pair", () => html
                .Box("stack", () => html.Plot(ClusterPlots.Pattern(cluster), height: 280).Raw(grid))
                .Box("stack", () => html
                    .Gallery(peaks.Select(peak => Image(cluster, cluster.Peaks[peak])))
                    .Hint(hidden > 0 ? $"Left out: the images of {Prose.Count(hidden, "weaker peak")}." : null)));
        });
    }

    private static ValuePicture Image(MatrixCluster cluster, ClusterPeak peak) => ValuePicture.OfIon(
        cluster.Source,
        peak.Ion!.Value,
        peak.Status == MatrixPeakStatus.Overlapped ? "overlapped" : cluster.IsPresent ? "matrix" : "not accepted");

    private static string Correlations(MatrixCluster cluster, List<int> peaks)
    {
        string Header(int peak, string scope) => $"<th scope=\"{scope}\">{Fixed(cluster.Peaks[peak].Mz, 2)}</th>";
        static Rgba Shade(double r) => Rgba.White.Towards(Palettes.Category(r > 0 ? 4 : 1), Math.Min(1, Math.Abs(r)));
        static string Cell(double r) => $"<td style=\"background:{Shade(r).Hex}\">{Fixed(r, 2)}</td>";
        string Row(int row) => Header(row, "row") + string.Concat(peaks.Select(column => Cell(cluster.Correlations[row][column])));
        return "<table class=\"correlations\"><caption>Correlation of the images</caption>\n"
            + $"<tr><td></td>{string.Concat(peaks.Select(peak => Header(peak, "col")))}</tr>\n"
            + $"{string.Concat(peaks.Select(row => $"<tr>{Row(row)}</tr>\n"))}</table>\n";
    }
}
