using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>
/// Lays a mask over the box around the pixels. In an enlarged mask a pixel takes the colour that covers most of it.
/// </summary>
internal static class MaskMatching
{
    /// <summary>Far more colours than anyone draws, which smoothed edges soon exceed.</summary>
    private const int ManyColours = 50;

    public static void Claim(PeakMatrix matrix, int[] pixels, MaskRegions mask, RegionClaims claims, Work work)
    {
        RegionFileChecks.RequirePositions(matrix, mask);
        var positions = matrix.Data.Positions.Select(pixels);
        var scale = (int)(mask.Width / positions.Width);
        if (mask.Width != scale * positions.Width || mask.Height != scale * positions.Height)
        {
            throw new MsiException(
                "MaskSizeWrong",
                ErrorKind.InvalidData,
                Invariant($"'{mask.Path}' is {mask.Width} x {mask.Height}, ")
                + Invariant($"but the pixels of '{matrix.Name}' span {positions.Width} x {positions.Height}. ")
                + "Give a mask of that size or a whole multiple of it, without margins, "
                + "and add it before selecting pixels.");
        }

        var firstX = positions.X.Min();
        var firstY = positions.Y.Min();
        var votes = new int[mask.Names.Count];
        var usedColours = new HashSet<int>();
        for (var i = 0; i < pixels.Length; i++)
        {
            var left = (positions.X[i] - firstX) * scale;
            var top = (positions.Y[i] - firstY) * scale;
            var colour = CommonestColour(mask, left, top, scale, votes);
            claims.Add(pixels[i], mask.Names[colour]);
            usedColours.Add(colour);
        }

        if (usedColours.Count > ManyColours)
        {
            work.Warn(
                "MaskNotFlat",
                Invariant($"'{mask.Path}' gives {usedColours.Count:N0} regions. ")
                + "If you drew fewer, draw them in flat colours, without smoothed edges.");
        }
    }

    /// <summary>Within a square of the mask. The votes, one a colour, are all zero before and after.</summary>
    private static int CommonestColour(MaskRegions mask, int left, int top, int side, int[] votes)
    {
        int ColourAt(int cell)
        {
            var x = left + (cell % side);
            var y = top + (cell / side);
            return mask.Colours[(y * mask.Width) + x];
        }

        var commonest = ColourAt(0);
        for (var cell = 0; cell < side * side; cell++)
        {
            var colour = ColourAt(cell);
            votes[colour]++;
            if (votes[colour] > votes[commonest])
            {
                commonest = colour;
            }
        }

        for (var cell = 0; cell < side * side; cell++)
        {
            votes[ColourAt(cell)] = 0;
        }

        return commonest;
    }
}
