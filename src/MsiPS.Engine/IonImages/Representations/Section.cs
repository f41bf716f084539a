using MathNet.Numerics;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// One sample's pixels in one z plane, on a grid of their own. No filter or patch reaches from one section into
/// another.
/// </summary>
/// <param name="Pixels">Their numbers in the matrix.</param>
/// <param name="X">For each of them, its column from 0.</param>
/// <param name="Y">For each of them, its row from 0.</param>
internal sealed record Section(int[] Pixels, int[] X, int[] Y)
{
    /// <summary>
    /// A longer run of unmeasured rows or columns is cut to this, so that a stray position or a distant region costs
    /// no memory. The usual filter reaches 6 cells, so it still does not mix the two sides.
    /// </summary>
    private const int WidestGap = 32;

    /// <summary>A grid of up to this many cells, 16 MB of float32, is accepted however few pixels lie on it.</summary>
    private const int SmallGridCells = 1 << 22;

    /// <summary>A larger grid must be 2% full, or it would take far more memory and time than its pixels.</summary>
    private const double MostCellsPerPixel = 50;

    public int Width { get; } = X.Max() + 1;

    public int Height { get; } = Y.Max() + 1;

    /// <summary>Null where the matrix has no positions, or ones too scattered to form an image.</summary>
    public static Section[]? FindAll(PeakMatrix matrix)
    {
        var positions = matrix.Data.Positions;
        if (!positions.AreKnown)
        {
            return null;
        }

        var samples = matrix.Samples?.Codes;
        var sections = Enumerable.Range(0, matrix.PixelCount)
            .GroupBy(pixel => (Sample: samples?[pixel] ?? 0, Z: positions.Z?[pixel] ?? 0))
            .Select(pixels => pixels.ToArray())
            .Select(pixels => new Section(pixels, ToCells(positions.X.At(pixels)), ToCells(positions.Y.At(pixels))))
            .ToArray();

        var cellCount = sections.Sum(section => (double)section.Width * section.Height);
        var mostCells = Math.Max(SmallGridCells, MostCellsPerPixel * matrix.PixelCount);
        return cellCount <= mostCells ? sections : null;
    }

    /// <summary>Positions that come in a common step, such as 50, 100, 150, become neighbours.</summary>
    private static int[] ToCells(int[] positions)
    {
        int[] distinct = [.. positions.Distinct().OrderBy(position => position)];
        long[] gaps = [.. distinct.Zip(distinct.Skip(1), (before, after) => (long)after - before)];
        var step = Euclid.GreatestCommonDivisor(gaps);

        var cells = new int[distinct.Length];
        for (var i = 0; i < gaps.Length; i++)
        {
            cells[i + 1] = cells[i] + (int)Math.Min(gaps[i] / step, WidestGap);
        }

        return Array.ConvertAll(positions, position => cells[Array.BinarySearch(distinct, position)]);
    }
}
