using System.Text;
using MsiPS.Engine.Rendering.Raster;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the evidence for one cluster, folded under its name.</summary>
internal static class ClusterCardWriter
{
    /// <summary>In CSS pixels; lower than other plots, to leave room for the correlations under it.</summary>
    private const int PatternHeight = 280;

    // Sky blue and orange, which are light enough to bear dark digits.
    private static readonly Rgba PositiveCorrelation = Palettes.Category(4);
    private static readonly Rgba NegativeCorrelation = Palettes.Category(1);

    public static void Write(Html html, ClusterCardView card)
    {
        var cluster = card.Cluster;
        var peaks = card.Peaks;
        using var fold = html.Fold(cluster.Name, Describe(cluster), card.IsOpen);
        var verdict = cluster.IsPresent ? "Present" : "Not accepted";
        html.Paragraph($"{verdict}. {card.Reason}");

        using var columns = html.TwoColumns();
        using (html.Column())
        {
            html.Plot(card.Pattern, PatternHeight);
            if (peaks.Shown.Count > 1)
            {
                html.Raw(CorrelationTable(peaks.Shown));
            }
        }

        using (html.Column())
        {
            html.Gallery([.. peaks.Shown.Select(peak => peak.Image)]);
            if (peaks.LeftOut > 0)
            {
                html.Hint($"Left out: the images of {Prose.Count(peaks.LeftOut, "weaker peak")}.");
            }
        }
    }

    private static string Describe(ClusterRow cluster)
    {
        List<string> facts =
        [
            cluster.Formula,
            $"m/z {Mz(cluster.Mz)}",
            $"score {Fixed(cluster.Score, 3)}",
            Prose.Count(cluster.PeakCount, "peak"),
        ];
        if (cluster.OverlappedCount > 0)
        {
            facts.Add($"{Whole(cluster.OverlappedCount)} overlapped");
        }

        // Some clusters are named by their formula.
        return string.Join(" \u00B7 ", facts.Where(fact => fact != cluster.Name));
    }

    private static string CorrelationTable(IReadOnlyList<ClusterPeakView> peaks)
    {
        static string Header(ClusterPeakView peak, string scope) => $"<th scope=\"{scope}\">{Fixed(peak.Mz, 2)}</th>";

        var table = new StringBuilder("<table class=\"correlations\"><caption>Correlation of the images</caption>\n");
        var columnHeaders = string.Concat(peaks.Select(peak => Header(peak, "col")));
        table.Append("<tr><td></td>").Append(columnHeaders).Append("</tr>\n");
        foreach (var peak in peaks)
        {
            var cells = string.Concat(peak.Correlations.Select(CorrelationCell));
            table.Append("<tr>").Append(Header(peak, "row")).Append(cells).Append("</tr>\n");
        }

        return table.Append("</table>\n").ToString();
    }

    private static string CorrelationCell(double correlation)
    {
        var fullColor = correlation > 0 ? PositiveCorrelation : NegativeCorrelation;
        var background = Rgba.White.Towards(fullColor, Math.Min(1, Math.Abs(correlation)));
        return $"<td style=\"background:{background.Hex}\">{Fixed(correlation, 2)}</td>";
    }
}
