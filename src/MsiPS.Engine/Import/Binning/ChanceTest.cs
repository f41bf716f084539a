using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Binning;

/// <summary>Judges a mode against the background: by all its peaks, and by those clear of most noise.</summary>
internal sealed class ChanceTest(PeakHistogram histogram)
{
    /// <summary>
    /// In tolerances to either side. A strong ion's peaks scatter little and show best in a narrow window, and the
    /// faintest need the widest.
    /// </summary>
    private static readonly double[] Reaches = [0.125, 0.25, 0.5];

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
        foreach (var tolerances in Reaches)
        {
            var reach = (int)Math.Ceiling(tolerances * histogram.Axis.CellsPerTolerance);
            var first = Math.Max(firstCell, mode - reach);
            var last = Math.Min(lastCell, mode + reach);
            var (count, clearCount) = histogram.Sum(first, last);
            var cells = (2 * reach) + 1;
            fewest = Math.Min(fewest, ofAll.ClustersByChance(count, cells * background.PeaksPerCell));
            fewest = Math.Min(fewest, ofClear.ClustersByChance(clearCount, cells * background.ClearPerCell));
        }

        return fewest;
    }

    public readonly record struct Background(double PeaksPerCell, double ClearPerCell);
}
