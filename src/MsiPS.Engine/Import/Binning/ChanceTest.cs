using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Binning;

/// <summary>Judges a mode against the background: by all its peaks, and by those clear of most noise.</summary>
internal sealed class ChanceTest(PeakHistogram histogram)
{
    /// <summary>
    /// In cells below and above the mode. A strong ion's peaks scatter little and show best in a narrow window, and
    /// the faintest need a wide one.
    /// </summary>
    private static readonly (int Below, int Above)[] Windows = [(0, 0), (1, 0), (0, 1), (1, 1), (2, 2), (4, 4)];

    private readonly BackgroundDensity ofAll = new(histogram, countsClearOnly: false);
    private readonly BackgroundDensity ofClear = new(histogram, countsClearOnly: true);

    /// <param name="page">The index among the pages that hold a peak.</param>
    public Background BackgroundOf(int page) => new(ofAll.PeaksPerCell(page), ofClear.PeaksPerCell(page));

    /// <summary>How many modes as high noise would give in the whole histogram.</summary>
    /// <param name="mode">Its cell.</param>
    /// <param name="background">Around it.</param>
    /// <param name="firstCell">The lowest that may hold its peaks.</param>
    /// <param name="lastCell">The highest.</param>
    [MethodImpl(Jit.Optimized)]
    public double ModesByChance(int mode, Background background, int firstCell = 0, int lastCell = int.MaxValue)
    {
        var fewest = double.PositiveInfinity;
        foreach (var (below, above) in Windows)
        {
            var first = Math.Max(firstCell, mode - below);
            var last = Math.Min(lastCell, mode + above);
            var (count, clearCount) = histogram.Sum(first, last);
            var cells = below + above + 1;
            fewest = Math.Min(fewest, ofAll.ClustersByChance(count, cells * background.PeaksPerCell));
            fewest = Math.Min(fewest, ofClear.ClustersByChance(clearCount, cells * background.ClearPerCell));
        }

        return fewest;
    }

    public readonly record struct Background(double PeaksPerCell, double ClearPerCell);
}
