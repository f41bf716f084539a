using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Finds by its total ion count a slide that shows a faint copy of the tissue's spectrum, wholly or in part, as where
/// compounds have bled onto it.
/// </summary>
internal static class DarkSurround
{
    /// <summary>Regions of one tissue seldom differ this much in their total.</summary>
    private const double LeastBrightnessRatio = 5;

    /// <summary>Of the typical total. It keeps a few empty pixels from forming the darker half by themselves.</summary>
    private const double DarkestShare = 0.02;

    /// <summary>Brightness overrules the ions only where this share of the edge is dark, yet kept.</summary>
    private const double LeastMissedShareOfEdge = 0.25;

    /// <summary>Two clusters along one dimension have few local optima.</summary>
    private const int Starts = 3;

    /// <summary>Whether each pixel is dark; null where the dark pixels are no slide that the ions missed.</summary>
    /// <param name="isTissue">As far as the ions tell.</param>
    /// <param name="totals">Each pixel's total ion count, as acquired.</param>
    /// <param name="edge">The pixels on the edge of the acquisition.</param>
    /// <param name="work">For the clustering.</param>
    public static bool[]? Find(bool[] isTissue, double[] totals, int[] edge, Work work)
    {
        var typical = Quantiles.Median(totals.Where(total => total > 0).DefaultIfEmpty(1));
        var logTotals = Array.ConvertAll(totals, total => (float)Math.Log(Math.Max(total / typical, DarkestShare)));
        var isDark = DarkerHalf(logTotals, work);

        var missedCount = edge.Count(pixel => isDark[pixel] && isTissue[pixel]);
        var wasMissed = missedCount >= (int)(LeastMissedShareOfEdge * edge.Length);
        if (!wasMissed || !Surrounds(isDark, edge))
        {
            return null;
        }

        double MedianLogInTissue(bool dark) => Quantiles.Median(
            logTotals.Where((_, pixel) => isTissue[pixel] && isDark[pixel] == dark).Select(log => (double)log));

        var logRatio = MedianLogInTissue(dark: false) - MedianLogInTissue(dark: true);
        return logRatio >= Math.Log(LeastBrightnessRatio) ? isDark : null;
    }

    private static bool[] DarkerHalf(float[] logTotals, Work work)
    {
        var halfOfPixel = KMeans.Cluster(Points.OfColumns([logTotals], work), count: 2, work, Starts).ClusterOfPoint;
        var darkestPixel = Array.IndexOf(logTotals, logTotals.Min());
        return Array.ConvertAll(halfOfPixel, half => half == halfOfPixel[darkestPixel]);
    }

    /// <summary>Whether the dark pixels' share of the edge is over halfway from chance to all of it.</summary>
    private static bool Surrounds(bool[] isDark, int[] edge)
    {
        var chance = (double)isDark.Count(dark => dark) / isDark.Length;
        var shareOfEdge = (double)edge.Count(pixel => isDark[pixel]) / edge.Length;
        return shareOfEdge > (1 + chance) / 2;
    }
}
