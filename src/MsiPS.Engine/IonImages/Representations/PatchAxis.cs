namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// One of a network's pixels as a weighted sum of a run of a section's cells. Beyond the section there are none, and it is black.
/// </summary>
internal readonly record struct Taps(int First, float[] Weights);

/// <summary>Covers one side of a section with patches that overlap by half, centred on it, and joins them into tiles.</summary>
internal static class PatchAxis
{
    /// <summary>For each tile, the taps of each of its pixels.</summary>
    /// <param name="cells">The section's length.</param>
    /// <param name="patchCells">A patch's length in cells.</param>
    /// <param name="patchPixels">A patch's length in the network's pixels.</param>
    /// <param name="patchesPerTile">At most.</param>
    public static Taps[][] Tiles(int cells, double patchCells, int patchPixels, int patchesPerTile)
    {
        const double rounding = 1e-9;
        var patches = Math.Max(1, (int)Math.Ceiling((2 * cells / patchCells) - 1 - rounding));
        var tiles = new Taps[((patches - 1) / patchesPerTile) + 1][];
        double step = patchCells / 2, cellsPerPixel = patchCells / patchPixels;
        for (var tile = 0; tile < tiles.Length; tile++)
        {
            int first = tile * patches / tiles.Length, count = ((tile + 1) * patches / tiles.Length) - first;
            var start = ((cells - ((patches + 1) * step)) / 2) + (first * step);
            var pixels = Enumerable.Range(0, (count + 1) * patchPixels / 2);
            tiles[tile] = [.. pixels.Select(pixel => TapsAt(start + ((pixel + 0.5) * cellsPerPixel), Math.Max(1, cellsPerPixel), cells))];
        }

        return tiles;
    }

    /// <summary>A triangle: linear interpolation when enlarging, and wide enough to miss no cell when shrinking.</summary>
    private static Taps TapsAt(double position, double reach, int cells)
    {
        if (position < 0 || position > cells)
        {
            return new(0, []);
        }

        var centre = position - 0.5;
        int first = Math.Max(0, (int)Math.Ceiling(centre - reach)), last = Math.Min(cells - 1, (int)Math.Floor(centre + reach));
        double[] weights = [.. Enumerable.Range(first, last - first + 1).Select(cell => 1 - (Math.Abs(cell - centre) / reach))];
        var sum = weights.Sum();
        return new(first, Array.ConvertAll(weights, weight => (float)(weight / sum)));
    }
}
