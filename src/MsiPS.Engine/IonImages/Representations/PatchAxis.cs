namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// One of a network's pixels as a weighted sum of a run of a section's cells. Beyond the section there are no weights,
/// so the pixel is black.
/// </summary>
internal readonly record struct Taps(int FirstCell, float[] Weights);

/// <summary>
/// Covers one side of a section with patches that overlap by half and are centred on it, and joins them into tiles.
/// </summary>
internal static class PatchAxis
{
    /// <summary>Keeps rounding from adding a patch where the others cover the side exactly.</summary>
    private const double RoundingAllowance = 1e-9;

    /// <summary>For each tile, the taps of each of its pixels.</summary>
    /// <param name="sectionCells">The section's length.</param>
    /// <param name="patchCells">A patch's length in cells.</param>
    /// <param name="patchPixels">A patch's length in the network's pixels.</param>
    /// <param name="patchesPerTile">The most patches that a tile may hold.</param>
    public static Taps[][] Tiles(int sectionCells, double patchCells, int patchPixels, int patchesPerTile)
    {
        // n patches that overlap by half are n + 1 half patches long.
        var halfPatch = patchCells / 2;
        var patchCount = Math.Max(1, (int)Math.Ceiling((2 * sectionCells / patchCells) - 1 - RoundingAllowance));
        var firstPatchStart = (sectionCells - ((patchCount + 1) * halfPatch)) / 2;

        var cellsPerPixel = patchCells / patchPixels;
        var tiles = new Taps[((patchCount - 1) / patchesPerTile) + 1][];
        for (var tile = 0; tile < tiles.Length; tile++)
        {
            var firstPatch = tile * patchCount / tiles.Length;
            var patchesInTile = ((tile + 1) * patchCount / tiles.Length) - firstPatch;
            var tileStart = firstPatchStart + (firstPatch * halfPatch);

            tiles[tile] = new Taps[(patchesInTile + 1) * patchPixels / 2];
            for (var pixel = 0; pixel < tiles[tile].Length; pixel++)
            {
                var position = tileStart + ((pixel + 0.5) * cellsPerPixel);
                tiles[tile][pixel] = TriangleAt(position, reach: Math.Max(1, cellsPerPixel), sectionCells);
            }
        }

        return tiles;
    }

    /// <summary>A triangle filter: linear interpolation when enlarging, and it misses no cell when shrinking.</summary>
    private static Taps TriangleAt(double position, double reach, int sectionCells)
    {
        if (position < 0 || position > sectionCells)
        {
            return new Taps(0, []);
        }

        // Cell i has its centre at position i + 0.5.
        var centre = position - 0.5;
        var first = Math.Max(0, (int)Math.Ceiling(centre - reach));
        var last = Math.Min(sectionCells - 1, (int)Math.Floor(centre + reach));

        var cells = Enumerable.Range(first, last - first + 1);
        double[] weights = [.. cells.Select(cell => 1 - (Math.Abs(cell - centre) / reach))];
        var sum = weights.Sum();
        return new Taps(first, Array.ConvertAll(weights, weight => (float)(weight / sum)));
    }
}
