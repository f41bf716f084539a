namespace MsiPS.Engine.Regions.Tissue;

/// <summary>What the pixels' places say of the slide, whatever their spectra.</summary>
internal static class SlideShape
{
    /// <summary>The pixels that are the first or last of their row or column, in their plane.</summary>
    public static int[] EdgeOf(PixelPositions positions)
    {
        IEnumerable<int> Ends(int[] line, int[] along) => Enumerable.Range(0, positions.Count)
            .GroupBy(pixel => (positions.Z?[pixel], line[pixel]))
            .SelectMany(pixels => new[] { pixels.MinBy(pixel => along[pixel]), pixels.MaxBy(pixel => along[pixel]) });
        return [.. Ends(positions.Y, positions.X).Union(Ends(positions.X, positions.Y))];
    }

    /// <summary>A failed spectrum in the tissue, or a speck of dust beside it, takes the side of its neighbours.</summary>
    public static bool[] WithoutLonePixels(PeakMatrix section, bool[] isTissue)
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

    /// <summary>
    /// Whether the slide's pixels lie neither beside each other nor along the edge much more than by chance, as when noise has split a
    /// section of few ions. A slide that is only a thin frame passes by the edge.
    /// </summary>
    public static bool IsScattered(PeakMatrix section, bool[] isTissue, int[] edge)
    {
        const double leastOfNeighbours = 0.25, leastOfEdge = 0.5;
        int[] slide = [.. Enumerable.Range(0, isTissue.Length).Where(pixel => !isTissue[pixel])];
        var chance = (double)slide.Length / isTissue.Length;
        double AboveChance(double share) => (share - chance) / (1 - chance);

        var (neighbourhoods, square) = (new Neighbourhoods(section, 1), new List<(int Pixel, int SquaredDistance)>());
        double neighbours = 0, onSlide = 0;
        foreach (var pixel in slide)
        {
            neighbourhoods.Find(pixel, square);
            neighbours += square.Count - 1;
            onSlide += square.Count(neighbour => !isTissue[neighbour.Pixel]) - 1;
        }

        return neighbours > 0
            && AboveChance(onSlide / neighbours) < leastOfNeighbours
            && AboveChance(edge.Average(pixel => isTissue[pixel] ? 0.0 : 1)) < leastOfEdge;
    }
}
