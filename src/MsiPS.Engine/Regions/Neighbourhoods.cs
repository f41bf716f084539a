using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Regions;

/// <summary>
/// Finds the pixels in a square around a pixel, within its own sample and z plane. It needs no grid, so sparse positions cost nothing.
/// </summary>
internal sealed class Neighbourhoods
{
    private readonly PixelPositions positions;
    private readonly int[]? samples;

    /// <summary>Each measured row's pixels from left to right, with their X.</summary>
    private readonly Dictionary<(int Sample, int Z, long Y), (int[] X, int[] Pixels)> rows;

    public Neighbourhoods(PeakMatrix matrix, int radius)
    {
        (positions, samples, Radius) = (matrix.Data.Positions, matrix.Samples?.Codes, radius);
        rows = Enumerable.Range(0, positions.Count).GroupBy(pixel => RowOf(pixel, 0)).ToDictionary(row => row.Key, row =>
        {
            int[] pixels = [.. row.OrderBy(pixel => positions.X[pixel])];
            return (positions.X.At(pixels), pixels);
        });
    }

    public int Radius { get; }

    /// <summary>Fills the list with the neighbours, the pixel itself among them, and their squared distances.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Find(int pixel, List<(int Pixel, int SquaredDistance)> found)
    {
        found.Clear();
        long x = positions.X[pixel];
        for (var down = -Radius; down <= Radius; down++)
        {
            if (rows.TryGetValue(RowOf(pixel, down), out var row))
            {
                var at = Array.BinarySearch(row.X, (int)Math.Max(int.MinValue, x - Radius));
                for (at = at < 0 ? ~at : at; at < row.X.Length && row.X[at] <= x + Radius; at++)
                {
                    var across = (int)(row.X[at] - x);
                    found.Add((row.Pixels[at], (across * across) + (down * down)));
                }
            }
        }
    }

    private (int Sample, int Z, long Y) RowOf(int pixel, int down) =>
        (samples?[pixel] ?? 0, positions.Z?[pixel] ?? 0, (long)positions.Y[pixel] + down);
}
