using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Tells tissue from the slide around it, in each sample by itself. The slide is what lies along the edge of the acquisition and
/// lacks the ions of the rest. Intensity is only a last resort, since either side may be the stronger and normalisation hides it.
/// </summary>
internal static class TissueFinder
{
    /// <summary>Enough for the slide to get clusters of its own, beside those of the tissue's regions and of the rim between them.</summary>
    private const int ClusterCount = 10;

    private const int ComponentCount = 10;
    private const int Starts = 3;
    private const int FewestPixels = 5 * ClusterCount;

    /// <summary>Regions of one tissue seldom differ this much in their total.</summary>
    private const double LeastBrightnessRatio = 5;

    /// <summary>Of the typical total. It keeps a few empty pixels from forming the darker half by themselves.</summary>
    private const double DarkestShare = 0.02;

    /// <summary>Whether each pixel is on the tissue. Where that cannot be told, all are.</summary>
    public static bool[] OnTissue(PeakMatrix matrix, Work work)
    {
        var isTissue = Enumerable.Repeat(true, matrix.PixelCount).ToArray();
        if (!matrix.Data.Positions.AreKnown)
        {
            work.Warn(
                "TissueNeedsPositions",
                $"'{matrix.Name}' has no pixel positions, so its tissue cannot be found and every pixel counts as tissue. "
                + "Import it with positions, or use -Region.");
            return isTissue;
        }

        List<string> whole = [], doubtful = [];
        foreach (var sample in Enumerable.Range(0, matrix.PixelCount).GroupBy(pixel => matrix.Samples?[pixel] ?? matrix.Name))
        {
            int[] pixels = [.. sample];
            if (InSection(PixelSelection.Keep(matrix, pixels, work), work) is not { } found)
            {
                whole.Add(sample.Key);
                continue;
            }

            Array.ForEach([.. pixels.Where((_, i) => !found.IsTissue[i])], pixel => isTissue[pixel] = false);
            doubtful.AddRange(found.IsSure ? [] : [sample.Key]);
        }

        work.Record("OffTissuePixels", isTissue.Count(side => !side));
        Warn(whole, doubtful, work);
        return isTissue;
    }

    private static void Warn(List<string> whole, List<string> doubtful, Work work)
    {
        if (whole.Count > 0)
        {
            work.Warn(
                "NoOffTissueArea",
                $"No off-tissue area was found in {Prose.Quoted(whole, 6)}, so every pixel there counts as tissue. If there is one, "
                + "mark it with Add-MsiSegmentation or Add-MsiRegion, and drop it with -Region and -Exclude.");
        }

        if (doubtful.Count > 0)
        {
            work.Warn(
                "OffTissueUncertain",
                $"What was taken for the slide in {Prose.Quoted(doubtful, 6)} may be tissue that shows few ions. Check the result with "
                + "Export-IonImage -Tic. If only tissue was measured, leave out -OnTissue; or mark the slide with Add-MsiRegion.");
        }
    }

    private static Outline? InSection(PeakMatrix section, Work work)
    {
        if (section.PixelCount < FewestPixels)
        {
            return null;
        }

        var (totals, edge) = (Normalization.Divisors(section, NormalizationMethod.Tic, work), SlideShape.EdgeOf(section.Data.Positions));
        var acquired = section.Data.RawTic ?? totals;
        var byIons = ByIons(section, totals, acquired, edge, work) ?? new(Array.ConvertAll(totals, _ => true), IsSure: true);
        var found = WithoutDarkSurround(byIons, acquired, edge, work);
        var isTissue = SlideShape.WithoutLonePixels(section, found.IsTissue);
        var isDivided = isTissue.Contains(false) && isTissue.Contains(true);
        return isDivided && !SlideShape.IsScattered(section, found.IsTissue, edge) ? found with { IsTissue = isTissue } : null;
    }

    /// <summary>On the roots of each ion's share of its spectrum (Hellinger's transform), so that weak ions count too.</summary>
    private static Outline? ByIons(PeakMatrix section, double[] totals, double[] acquired, int[] edge, Work work)
    {
        var shares = Array.ConvertAll(totals, total => total > 0 ? 1 / total : 0);
        float[][] scores = [.. Pca.Decompose(Points.OfRoots(section, shares, work), ComponentCount, work).Select(component => component.Scores)];
        if (scores.Length == 0)
        {
            return null;
        }

        var clusters = KMeans.Cluster(Points.OfColumns(scores, work), ClusterCount, work, Starts);
        var totalsOf = Enumerable.Range(0, acquired.Length).ToLookup(pixel => clusters.ClusterOfPoint[pixel], pixel => acquired[pixel]);
        double[] brightness = [.. clusters.Sizes.Select((_, cluster) => Math.Sqrt(Math.Max(0, Quantiles.Median(totalsOf[cluster]))))];
        return SlideSearch.Find(Area.OfClusters(section, shares, clusters, edge, work), brightness) is { } split
            ? new(Array.ConvertAll(clusters.ClusterOfPoint, cluster => !split.IsSlide[cluster]), SlideSearch.IsSure(split))
            : null;
    }

    /// <summary>For a slide that shows a faint copy of the tissue's spectrum, wholly or in part, as where compounds have bled onto it.</summary>
    private static Outline WithoutDarkSurround(Outline outline, double[] totals, int[] edge, Work work)
    {
        var isTissue = outline.IsTissue;
        var typical = Quantiles.Median(totals.Where(total => total > 0).DefaultIfEmpty(1));
        var logs = Array.ConvertAll(totals, total => (float)Math.Log(Math.Max(total / typical, DarkestShare)));
        var halves = KMeans.Cluster(Points.OfColumns([logs], work), 2, work, Starts).ClusterOfPoint;
        var darkHalf = halves[Array.IndexOf(logs, logs.Min())];
        var isDark = Array.ConvertAll(halves, half => half == darkHalf);
        double Brightness(bool dark) =>
            Quantiles.Median(logs.Where((_, pixel) => isTissue[pixel] && isDark[pixel] == dark).Select(log => (double)log));

        var surrounds = edge.Average(pixel => isDark[pixel] ? 1.0 : 0) > (1 + isDark.Average(dark => dark ? 1.0 : 0)) / 2;
        var wasMissed = edge.Count(pixel => isDark[pixel] && isTissue[pixel]) >= edge.Length / 4;
        return surrounds && wasMissed && Brightness(dark: false) - Brightness(dark: true) >= Math.Log(LeastBrightnessRatio)
            ? new(Array.ConvertAll(isDark, dark => !dark), IsSure: true)
            : outline;
    }

    private sealed record Outline(bool[] IsTissue, bool IsSure);
}
