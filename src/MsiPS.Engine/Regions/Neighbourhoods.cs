using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Regions;

/// <summary>
/// Finds the pixels in a square around a pixel, within its own sample and z plane. It needs no grid, so sparse
/// positions cost nothing.
/// </summary>
internal sealed class Neighbourhoods
{
    private readonly PixelPositions positions;
    private readonly int[]? samples;
    private readonly Dictionary<RowKey, Row> rows;

    public Neighbourhoods(PeakMatrix matrix, int radius)
    {
        positions = matrix.Data.Positions;
        samples = matrix.Samples?.Codes;
        Radius = radius;
        rows = Enumerable.Range(0, positions.Count)
            .GroupBy(pixel => KeyOfRow(pixel, rowsDown: 0))
            .ToDictionary(pixels => pixels.Key, LeftToRight);
    }

    public int Radius { get; }

    /// <summary>Of the square, in pixels.</summary>
    public int Width => (2 * Radius) + 1;

    /// <summary>Fills the list with the neighbours, the pixel itself among them, and their squared distances.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Find(int pixel, List<(int Pixel, int SquaredDistance)> found)
    {
        found.Clear();
        long x = positions.X[pixel];
        var leftmost = (int)Math.Max(int.MinValue, x - Radius);
        var rightmost = x + Radius;
        for (var down = -Radius; down <= Radius; down++)
        {
            if (!rows.TryGetValue(KeyOfRow(pixel, down), out var row))
            {
                continue;
            }

            var match = Array.BinarySearch(row.X, leftmost);
            var first = match < 0 ? ~match : match;
            for (var i = first; i < row.X.Length && row.X[i] <= rightmost; i++)
            {
                var across = (int)(row.X[i] - x);
                found.Add((row.Pixels[i], (across * across) + (down * down)));
            }
        }
    }

    private RowKey KeyOfRow(int pixel, int rowsDown) =>
        new(samples?[pixel] ?? 0, positions.Z?[pixel] ?? 0, (long)positions.Y[pixel] + rowsDown);

    private Row LeftToRight(IEnumerable<int> pixels)
    {
        int[] sorted = [.. pixels.OrderBy(pixel => positions.X[pixel])];
        return new Row(positions.X.At(sorted), sorted);
    }

    private readonly record struct RowKey(int Sample, int Z, long Y);

    /// <summary>A measured row's pixels from left to right, with their X.</summary>
    private readonly record struct Row(int[] X, int[] Pixels);
}
