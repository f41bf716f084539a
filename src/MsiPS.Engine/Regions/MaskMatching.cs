using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>Lays a mask over the box around the pixels. In an enlarged mask a pixel takes the colour that covers most of it.</summary>
internal static class MaskMatching
{
    /// <summary>Far more colours than anyone draws, which smoothed edges soon exceed.</summary>
    private const int ManyColours = 50;

    public static void Claim(PeakMatrix matrix, int[] pixels, MaskRegions mask, RegionClaims claims, Work work)
    {
        RegionLabels.RequirePositions(matrix, mask);
        var at = matrix.Data.Positions.Select(pixels);
        var scale = (int)(mask.Width / at.Width);
        if (mask.Width != scale * at.Width || mask.Height != scale * at.Height)
        {
            throw new MsiException(
                "MaskSizeWrong",
                ErrorKind.InvalidData,
                Invariant($"'{mask.Path}' is {mask.Width} x {mask.Height}, but the pixels of '{matrix.Name}' span {at.Width} x {at.Height}. ")
                + "Give a mask of that size or a whole multiple of it, without margins, and add it before selecting pixels.");
        }

        var (left, top, votes) = (at.X.Min(), at.Y.Min(), new int[mask.Names.Count]);
        var colours = pixels.Select((_, i) => Commonest(mask, (at.X[i] - left) * scale, (at.Y[i] - top) * scale, scale, votes)).ToArray();
        for (var i = 0; i < pixels.Length; i++)
        {
            claims.Add(pixels[i], mask.Names[colours[i]]);
        }

        if (colours.Distinct().Count() is > ManyColours and var count)
        {
            work.Warn(
                "MaskNotFlat",
                Invariant($"'{mask.Path}' gives {count:N0} regions. If you drew fewer, draw them in flat colours, without smoothed edges."));
        }
    }

    private static int Commonest(MaskRegions mask, int left, int top, int side, int[] votes)
    {
        int ColourAt(int cell) => mask.Colours[((top + (cell / side)) * mask.Width) + left + (cell % side)];
        var best = ColourAt(0);
        for (var cell = 0; cell < side * side; cell++)
        {
            var colour = ColourAt(cell);
            best = ++votes[colour] > votes[best] ? colour : best;
        }

        for (var cell = 0; cell < side * side; cell++)
        {
            votes[ColourAt(cell)] = 0;
        }

        return best;
    }
}
