using MsiPS.Engine.Preprocessing;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Tells tissue from the slide around it, in each sample by itself. Intensity is no guide, since either side may be the stronger and
/// normalisation hides it. The slide is what lies along the edge of the acquisition and lacks the ions of the rest.
/// </summary>
internal static class TissueFinder
{
    /// <summary>Enough for the slide to get clusters of its own, beside those of the tissue's regions and of the rim between them.</summary>
    private const int ClusterCount = 10;

    private const int ComponentCount = 10;
    private const int Starts = 3;
    private const int FewestPixels = 5 * ClusterCount;

    /// <summary>Whether each pixel is on the tissue. Where that cannot be told, all are.</summary>
    public static bool[] OnTissue(PeakMatrix matrix, Work work)
    {
        var isTissue = Enumerable.Repeat(true, matrix.PixelCount).ToArray();
        if (!matrix.Data.Positions.AreKnown)
        {
            work.Warn(
                "TissueNeedsPositions",
                $"'{matrix.Name}' has no pixel positions, so its tissue cannot be found and every pixel counts as tissue. Import it with positions, or use -Region.");
            return isTissue;
        }

        var whole = new List<string>();
        foreach (var sample in Enumerable.Range(0, matrix.PixelCount).GroupBy(pixel => matrix.Samples?[pixel] ?? matrix.Name))
        {
            int[] pixels = [.. sample];
            if (InSection(PixelSelection.Keep(matrix, pixels, work), work) is { } found)
            {
                Array.ForEach([.. pixels.Where((_, i) => !found[i])], pixel => isTissue[pixel] = false);
            }
            else
            {
                whole.Add(sample.Key);
            }
        }

        if (whole.Count > 0)
        {
            work.Warn(
                "NoOffTissueArea",
                $"No off-tissue area was found in {Prose.Quoted(whole, 6)}, so every pixel there counts as tissue. If there is one, mark it with "
                + "Add-MsiSegmentation or Add-MsiRegion, and drop it with -Region and -Exclude.");
        }

        return isTissue;
    }

    private static bool[]? InSection(PeakMatrix section, Work work)
    {
        if (section.PixelCount < FewestPixels)
        {
            return null;
        }

        // The roots of each ion's share of its spectrum (Hellinger's transform): any normalisation gives the same, and weak ions count too.
        var shares = Array.ConvertAll(Normalization.Divisors(section, NormalizationMethod.Tic, work), total => total > 0 ? 1 / total : 0);
        var components = Pca.Of(Points.OfRoots(section, shares, work), ComponentCount, work);
        if (components.Length == 0)
        {
            return null;
        }

        var clusters = KMeans.Of(Points.OfColumns([.. components.Select(component => component.Scores)], work), ClusterCount, work, Starts);
        var areas = Area.OfClusters(section, shares, clusters, work);
        return SlideSearch.IsSlide(areas) is { } isSlide
            ? WithoutLonePixels(section, Array.ConvertAll(clusters.ClusterOfPoint, cluster => !isSlide[cluster]))
            : null;
    }

    /// <summary>A failed spectrum in the tissue, or a speck of dust beside it, takes the side of its neighbours.</summary>
    private static bool[] WithoutLonePixels(PeakMatrix section, bool[] isTissue)
    {
        const int leastNeighbours = 4;
        var (neighbourhoods, square) = (new Neighbourhoods(section, 1), new List<(int Pixel, int SquaredDistance)>());
        return [.. isTissue.Select((side, pixel) =>
        {
            neighbourhoods.Find(pixel, square);
            var opposed = square.Count(neighbour => isTissue[neighbour.Pixel] != side);
            return opposed >= leastNeighbours && opposed == square.Count - 1 ? !side : side;
        })];
    }
}
