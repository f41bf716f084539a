using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Tells tissue from the slide around it, in each sample by itself. The slide is what lies along the edge of the
/// acquisition and lacks the ions of the rest. Intensity is only a last resort, since either side may be the stronger
/// and normalisation hides it.
/// </summary>
internal static class TissueFinder
{
    /// <summary>
    /// Enough for the slide to get clusters of its own, beside those of the tissue's regions and of the rim between.
    /// </summary>
    private const int ClusterCount = 10;

    /// <summary>The centres of that many clusters span no more directions, and fewer could hide the slide.</summary>
    private const int ComponentCount = ClusterCount;

    /// <summary>Fewer than a segmentation takes: the clusters are joined afterwards, so need not be ideal.</summary>
    private const int Starts = 3;

    /// <summary>Five pixels a cluster. With fewer, an ion can be lacking from a cluster by chance.</summary>
    private const int FewestPixels = 5 * ClusterCount;

    /// <summary>Keeps a warning to a few lines.</summary>
    private const int MostSamplesListed = 6;

    /// <summary>Whether each pixel is on the tissue. Where that cannot be told, all are.</summary>
    public static bool[] OnTissue(PeakMatrix matrix, Work work)
    {
        var isTissue = Enumerable.Repeat(true, matrix.PixelCount).ToArray();
        if (!matrix.Data.Positions.AreKnown)
        {
            work.Warn(
                "TissueNeedsPositions",
                $"'{matrix.Name}' has no pixel positions, so its tissue cannot be found "
                + "and every pixel counts as tissue. Import it with positions, or use -Region.");
            return isTissue;
        }

        var withoutSlide = new List<string>();
        var doubtful = new List<string>();
        var samples = Enumerable.Range(0, matrix.PixelCount).GroupBy(pixel => matrix.Samples?[pixel] ?? matrix.Name);
        foreach (var sample in samples)
        {
            int[] pixels = [.. sample];
            var outline = FindOutline(PixelSelection.Keep(matrix, pixels, work), work);
            if (outline is null)
            {
                withoutSlide.Add(sample.Key);
                continue;
            }

            for (var i = 0; i < pixels.Length; i++)
            {
                isTissue[pixels[i]] = outline.IsTissue[i];
            }

            if (!outline.IsSure)
            {
                doubtful.Add(sample.Key);
            }
        }

        work.Record("OffTissuePixels", isTissue.Count(isOnTissue => !isOnTissue));
        Warn(withoutSlide, doubtful, work);
        return isTissue;
    }

    private static void Warn(List<string> withoutSlide, List<string> doubtful, Work work)
    {
        if (withoutSlide.Count > 0)
        {
            work.Warn(
                "NoOffTissueArea",
                $"No off-tissue area was found in {Prose.Quoted(withoutSlide, MostSamplesListed)}, "
                + "so every pixel there counts as tissue. If there is one, "
                + "mark it with Add-MsiSegmentation or Add-MsiRegion, and drop it with -Region and -Exclude.");
        }

        if (doubtful.Count > 0)
        {
            work.Warn(
                "OffTissueUncertain",
                $"What was taken for the slide in {Prose.Quoted(doubtful, MostSamplesListed)} "
                + "may be tissue that shows few ions. Check the result with Export-IonImage -Tic. "
                + "If only tissue was measured, leave out -OnTissue; or mark the slide with Add-MsiRegion.");
        }
    }

    /// <summary>Null where the section shows no slide.</summary>
    private static Outline? FindOutline(PeakMatrix section, Work work)
    {
        if (section.PixelCount < FewestPixels)
        {
            return null;
        }

        var totals = Normalization.Divisors(section, NormalizationMethod.Tic, work);
        var acquiredTotals = section.Data.RawTic ?? totals;
        var edge = SlideShape.EdgeOf(section.Data.Positions);

        var outline = FindOutlineByIons(section, totals, acquiredTotals, edge, work);
        outline ??= new Outline(Array.ConvertAll(totals, _ => true), IsSure: true);
        if (DarkSurround.Find(outline.IsTissue, acquiredTotals, edge, work) is { } isDark)
        {
            outline = new Outline(Array.ConvertAll(isDark, dark => !dark), IsSure: true);
        }

        var isTissue = SlideShape.WithoutLonePixels(section, outline.IsTissue);
        var isDivided = isTissue.Contains(false) && isTissue.Contains(true);
        if (!isDivided || SlideShape.IsScattered(section, outline.IsTissue, edge))
        {
            return null;
        }

        return outline with { IsTissue = isTissue };
    }

    /// <summary>
    /// Clusters the roots of each ion's share of its spectrum (Hellinger's transform), so that weak ions count too.
    /// </summary>
    private static Outline? FindOutlineByIons(
        PeakMatrix section, double[] totals, double[] acquiredTotals, int[] edge, Work work)
    {
        var scales = Array.ConvertAll(totals, total => total > 0 ? 1 / total : 0);
        var components = Pca.Decompose(Points.OfRoots(section, scales, work), ComponentCount, work);
        if (components.Length == 0)
        {
            return null;
        }

        var scores = Array.ConvertAll(components, component => component.Scores);
        var clusters = KMeans.Cluster(Points.OfColumns(scores, work), ClusterCount, work, Starts);
        var areas = Area.OfClusters(section, scales, clusters, edge, work);
        var split = SlideSearch.Find(areas, BrightnessOfClusters(clusters, acquiredTotals));
        if (split is null)
        {
            return null;
        }

        var isTissue = Array.ConvertAll(clusters.ClusterOfPoint, cluster => !split.IsSlide[cluster]);
        return new Outline(isTissue, SlideCriteria.IsSure(split));
    }

    /// <summary>The root of each cluster's median total, which turns its levels into roots of intensities.</summary>
    private static double[] BrightnessOfClusters(Clustering clusters, double[] totals)
    {
        var totalsOfCluster = Enumerable.Range(0, totals.Length)
            .ToLookup(pixel => clusters.ClusterOfPoint[pixel], pixel => totals[pixel]);
        var medians = clusters.Sizes.Select((_, cluster) => Quantiles.Median(totalsOfCluster[cluster]));
        return [.. medians.Select(median => Math.Sqrt(Math.Max(0, median)))];
    }

    private sealed record Outline(bool[] IsTissue, bool IsSure);
}
