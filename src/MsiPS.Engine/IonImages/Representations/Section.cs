namespace MsiPS.Engine.IonImages.Representations;

/// <summary>One sample's pixels in one z plane, on a grid of their own. No filter or patch reaches from one section into another.</summary>
/// <param name="Pixels">Their numbers in the matrix.</param>
/// <param name="X">For each of them, from 0.</param>
/// <param name="Y">For each of them, from 0.</param>
internal sealed record Section(int[] Pixels, int[] X, int[] Y)
{
    /// <summary>
    /// A longer run of unmeasured rows or columns is cut to this, so that a stray position or a distant region costs nothing.
    /// </summary>
    private const int WidestGap = 32;

    /// <summary>Beyond a small grid, the cells that each measured pixel may bring with it.</summary>
    private const int MostCellsPerPixel = 50;
    private const int SmallGrid = 1 << 22;

    public int Width { get; } = X.Max() + 1;

    public int Height { get; } = Y.Max() + 1;

    /// <summary>The sections; null where the matrix has no positions, or ones too scattered to form an image.</summary>
    public static Section[]? FindAll(PeakMatrix matrix)
    {
        var (positions, samples) = (matrix.Data.Positions, matrix.Samples?.Codes);
        if (!positions.AreKnown)
        {
            return null;
        }

        var sections = Enumerable.Range(0, matrix.PixelCount)
            .GroupBy(pixel => (samples?[pixel] ?? 0, positions.Z?[pixel] ?? 0), (_, pixels) => pixels.ToArray())
            .Select(pixels => new Section(pixels, Cells(positions.X.At(pixels)), Cells(positions.Y.At(pixels))))
            .ToArray();
        var cells = sections.Sum(section => (double)section.Width * section.Height);
        return cells <= Math.Max(SmallGrid, (double)MostCellsPerPixel * matrix.PixelCount) ? sections : null;
    }

    /// <summary>Positions that come in a common step, such as 50, 100, 150, become neighbours.</summary>
    private static int[] Cells(int[] positions)
    {
        int[] distinct = [.. positions.Distinct().OrderBy(position => position)];
        long[] gaps = [.. distinct.Zip(distinct.Skip(1), (before, after) => (long)after - before)];
        var step = gaps.Aggregate(0L, GreatestCommonDivisor);
        var cells = new int[distinct.Length];
        for (var i = 0; i < gaps.Length; i++)
        {
            cells[i + 1] = cells[i] + (int)Math.Min(gaps[i] / step, WidestGap);
        }

        return Array.ConvertAll(positions, position => cells[Array.BinarySearch(distinct, position)]);
    }

    private static long GreatestCommonDivisor(long a, long b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);
}
