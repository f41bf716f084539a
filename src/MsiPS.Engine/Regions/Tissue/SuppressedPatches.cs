using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Tissue that shows next to no ions still changes the matrix's. A patch in which they are as on the tissue, up to a
/// sharp border, is therefore no slide. Where the matrix is merely thin, it thickens by degrees.
/// </summary>
internal static class SuppressedPatches
{
    /// <summary>Of the way from the slide's own ions to what the tissue leaves of them.</summary>
    private const double LeastChange = 0.6;

    /// <summary>Across a sharp border, the change falls by at least this at once.</summary>
    private const double LeastStep = 0.65;

    /// <summary>Fewer dim pixels lie together by chance.</summary>
    private const int FewestPixels = 20;

    /// <summary>The pixels of the guess's slide that lie in such patches.</summary>
    public static IEnumerable<int> Find(SlideGuess guess, Area[] areas, SectionShape shape)
    {
        var clusterOfPixel = guess.ClusterOfPixel;
        bool IsMeasuredSlide(int pixel) => guess.IsSlide[pixel] && clusterOfPixel[pixel] != SpectralClusters.Empty;

        // The edge is the surest slide. The whole guess would include the patches.
        var onEdge = shape.Edge.Where(IsMeasuredSlide).GroupBy(pixel => clusterOfPixel[pixel]);
        var slide = Area.Union(onEdge.Select(cluster => new Area(cluster.Count(), areas[cluster.Key].Levels)));
        var changes = Array.ConvertAll(areas, area => guess.Division.ShareOfChange(area, slide));
        double Change(int pixel) => changes[clusterOfPixel[pixel]];

        bool[] isChanged = [.. clusterOfPixel.Select((_, i) => IsMeasuredSlide(i) && Change(i) >= LeastChange)];
        bool HasSharpBorder(int[] patch)
        {
            var around = patch.SelectMany(pixel => shape.Neighbours[pixel]).Distinct();
            int[] border = [.. around.Where(pixel => IsMeasuredSlide(pixel) && !isChanged[pixel])];

            // A patch that noise has made is ragged: its border outnumbers it.
            var outside = Quantiles.Median(border.Select(Change).DefaultIfEmpty(0));
            var inside = Math.Min(1, Quantiles.Median(patch.Select(Change)));
            return border.Length < patch.Length && inside - Math.Max(0, outside) >= LeastStep;
        }

        var patches = shape.Patches(isChanged).Where(patch => patch.Length >= FewestPixels && HasSharpBorder(patch));
        return patches.SelectMany(patch => patch);
    }
}
