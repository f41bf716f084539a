using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>The Gaussian, of height 1, that smooths <see cref="CountCells"/>.</summary>
internal static class CountKernel
{
    /// <summary>In peak widths. A wider one would join resolved peaks, and a narrower one split sparse ones.</summary>
    private const double Width = 0.75;

    /// <summary>From the middle outwards, until it is under 1%.</summary>
    private static readonly float[] Weights =
    [
        .. Enumerable.Range(0, CountCells.PerWidth + 1)
            .Select(cell => (float)Math.Pow(2, -Math.Pow(2 * cell / (Width * CountCells.PerWidth), 2))),
    ];

    /// <summary>What smoothing makes of one count in every cell.</summary>
    public static double Sum { get; } = (2 * Weights.Sum()) - 1;

    /// <summary>Of smoothed Poisson counts.</summary>
    public static double VariancePerMean { get; } = ((2 * Weights.Sum(weight => weight * weight)) - 1) / Sum;

    [MethodImpl(Jit.Optimized)]
    public static void Smooth(Span<CountCell> cells)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            var counts = cells[i].Counts;
            for (var offset = 1 - Weights.Length; counts > 0 && offset < Weights.Length; offset++)
            {
                cells[i + offset].Smoothed += counts * Weights[Math.Abs(offset)];
            }
        }
    }
}
