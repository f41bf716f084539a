namespace MsiPS.Engine.Regions.Tissue;

/// <summary>What the pixels' places say of the slide, whatever their spectra.</summary>
internal static class SlideShape
{
    /// <summary>A pixel with fewer, in a corner or on a thin strip, has too few to be outvoted.</summary>
    private const int FewestOutvotingNeighbours = 4;

    /// <summary>
    /// How far the slide's share of its own neighbours must lie from chance (0) towards all (1). Lower, noise could
    /// pass for a slide; higher, a ragged or narrow slide would not.
    /// </summary>
    private const double LeastAdjacency = 0.25;

    /// <summary>Likewise for its share of the edge, which has fewer pixels and so varies more by chance.</summary>
    private const double LeastEdgeExcess = 0.5;

    /// <summary>The pixels that are the first or last of their row or column, in their plane.</summary>
    public static int[] EdgeOf(PixelPositions positions)
    {
        var rowEnds = EndsOfLines(positions, lineOfPixel: positions.Y, placeInLine: positions.X);
        var columnEnds = EndsOfLines(positions, lineOfPixel: positions.X, placeInLine: positions.Y);
        return [.. rowEnds.Union(columnEnds)];
    }

    /// <summary>A failed spectrum in the tissue, or dust beside it, takes the side of its neighbours.</summary>
    public static bool[] WithoutLonePixels(PeakMatrix section, bool[] isTissue)
    {
        var neighbourhoods = new Neighbourhoods(section, radius: 1);
        var square = new List<(int Pixel, int SquaredDistance)>();
        return [.. isTissue.Select((side, pixel) =>
        {
            neighbourhoods.Find(pixel, square);
            var neighbourCount = square.Count - 1;
            var opposedCount = square.Count(neighbour => isTissue[neighbour.Pixel] != side);
            var isLone = opposedCount == neighbourCount && neighbourCount >= FewestOutvotingNeighbours;
            return isLone ? !side : side;
        })];
    }

    /// <summary>
    /// Whether the slide's pixels lie neither beside each other nor along the edge much more than by chance, as when
    /// noise has split a section of few ions. A slide that is only a thin frame passes by the edge.
    /// </summary>
    public static bool IsScattered(PeakMatrix section, bool[] isTissue, int[] edge)
    {
        int[] slide = [.. Enumerable.Range(0, isTissue.Length).Where(pixel => !isTissue[pixel])];
        var neighbourhoods = new Neighbourhoods(section, radius: 1);
        var square = new List<(int Pixel, int SquaredDistance)>();
        double neighbourCount = 0;
        double neighboursOnSlide = 0;
        foreach (var pixel in slide)
        {
            // The square holds the pixel itself.
            neighbourhoods.Find(pixel, square);
            neighbourCount += square.Count - 1;
            neighboursOnSlide += square.Count(neighbour => !isTissue[neighbour.Pixel]) - 1;
        }

        if (neighbourCount == 0)
        {
            return false;
        }

        var chance = (double)slide.Length / isTissue.Length;
        double AboveChance(double share) => (share - chance) / (1 - chance);

        var shareOfEdge = (double)edge.Count(pixel => !isTissue[pixel]) / edge.Length;
        return AboveChance(neighboursOnSlide / neighbourCount) < LeastAdjacency
            && AboveChance(shareOfEdge) < LeastEdgeExcess;
    }

    private static IEnumerable<int> EndsOfLines(PixelPositions positions, int[] lineOfPixel, int[] placeInLine)
    {
        var lines = Enumerable.Range(0, positions.Count).GroupBy(pixel => (positions.Z?[pixel], lineOfPixel[pixel]));
        foreach (var line in lines)
        {
            yield return line.MinBy(pixel => placeInLine[pixel]);
            yield return line.MaxBy(pixel => placeInLine[pixel]);
        }
    }
}
