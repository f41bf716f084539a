using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static MsiPS.Engine.Import.Binning.PeakHistogram;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// The background peak density along a histogram: noise peaks, which fall at random but not evenly, since chemical
/// noise lies in bands. Where it is high, chance alone would pass a frequency filter.
/// </summary>
internal sealed class BackgroundDensity
{
    /// <summary>A window whose count lies further above the background's mean may hold an ion.</summary>
    private const double BackgroundSigmas = 3;

    /// <summary>Pages are pooled until they hold so many noise peaks, which gives the density to a fifth.</summary>
    private const int LeastPooledPeaks = 25;

    private readonly int[] pageStarts;

    /// <summary>For each page, the sums over the pages before it: noise peaks, and cells that may hold ions.</summary>
    private readonly long[] peaksBefore;
    private readonly long[] ionCellsBefore;

    /// <param name="histogram">Every pixel's peaks.</param>
    /// <param name="countsClearOnly">Whether only the peaks count that are clear of most noise.</param>
    public BackgroundDensity(PeakHistogram histogram, bool countsClearOnly)
    {
        pageStarts = histogram.PageStarts();
        peaksBefore = new long[pageStarts.Length + 1];
        ionCellsBefore = new long[pageStarts.Length + 1];

        var windowCells = histogram.Axis.CellsPerTolerance;
        var counts = new int[PageSize / windowCells];
        for (var page = 0; page < pageStarts.Length; page++)
        {
            CountWindows(histogram.PageAt(pageStarts[page]), countsClearOnly, counts);
            var (peaks, ionWindows) = NoiseIn(counts);
            peaksBefore[page + 1] = peaksBefore[page] + peaks;
            ionCellsBefore[page + 1] = ionCellsBefore[page] + (ionWindows * windowCells);
        }
    }

    /// <summary>The mean count of a cell. At the edge of a band, the denser side decides.</summary>
    /// <param name="page">The index among the pages that hold a peak.</param>
    public double PeaksPerCell(int page)
    {
        double OfNeighbour(int other) =>
            other >= 0 && other < pageStarts.Length && Math.Abs(pageStarts[other] - pageStarts[page]) == PageSize
                ? Pooled(other)
                : 0;

        return Math.Max(Pooled(page), Math.Max(OfNeighbour(page - 1), OfNeighbour(page + 1)));
    }

    /// <summary>
    /// How many clusters of so many peaks noise would give in the whole histogram. Each noise peak could start one,
    /// and the others are a Poisson count.
    /// </summary>
    /// <param name="peaks">In a window.</param>
    /// <param name="expected">The background's mean in that window.</param>
    [MethodImpl(Jit.Optimized)]
    public double ClustersByChance(long peaks, double expected)
    {
        // Most modes are noise, and are turned down without the slow tail.
        const double leastSigmas = 2;
        if (peaks - 1 <= expected + (leastSigmas * Math.Sqrt(expected)))
        {
            return double.PositiveInfinity;
        }

        var starts = Math.Min(peaksBefore[^1], (long)pageStarts.Length * PageSize);
        return expected > 0 ? starts * SpecialFunctions.GammaLowerRegularized(peaks - 1, expected) : 0;
    }

    [MethodImpl(Jit.Optimized)]
    private static void CountWindows(ReadOnlySpan<Cell> cells, bool countsClearOnly, int[] counts)
    {
        var windowCells = cells.Length / counts.Length;
        for (var window = 0; window < counts.Length; window++)
        {
            var count = 0;
            foreach (var cell in cells.Slice(window * windowCells, windowCells))
            {
                count += countsClearOnly ? cell.ClearCount : cell.Count;
            }

            counts[window] = count;
        }
    }

    /// <summary>Judges by the emptiest windows, which hold no ion, and takes their counts as Poisson.</summary>
    [MethodImpl(Jit.Optimized)]
    private static (long Peaks, int IonWindows) NoiseIn(int[] counts)
    {
        Array.Sort(counts);
        var roughMean = PoissonMeanFromLowest(counts);
        var highestCount = roughMean + (BackgroundSigmas * Math.Sqrt(roughMean)) + 1;
        long peaks = 0;
        var windows = 0;
        while (windows < counts.Length && counts[windows] <= highestCount)
        {
            peaks += counts[windows];
            windows++;
        }

        return (peaks, counts.Length - windows);
    }

    private static double PoissonMeanFromLowest(int[] ascendingCounts)
    {
        var quantile = ascendingCounts[ascendingCounts.Length / 5];
        if (quantile > 0)
        {
            // Solves quantile = mean - z * sqrt(mean), the normal approximation to a Poisson count.
            const double z = 0.84; // the 20th percentile
            var root = (z / 2) + Math.Sqrt((z * z / 4) + quantile);
            return root * root;
        }

        // A share exp(-mean) of Poisson counts is zero.
        var zeros = Array.LastIndexOf(ascendingCounts, 0) + 1;
        return -Math.Log((double)zeros / ascendingCounts.Length);
    }

    /// <summary>The pages between those that hold a peak count as empty.</summary>
    private double Pooled(int page)
    {
        var first = page;
        var end = page + 1;
        bool NeedsMore() => peaksBefore[end] - peaksBefore[first] < LeastPooledPeaks;
        for (var reach = 1; NeedsMore() && end - first < pageStarts.Length; reach *= 2)
        {
            first = Math.Max(0, page - reach);
            end = Math.Min(pageStarts.Length, page + reach + 1);
        }

        var cells = pageStarts[end - 1] + PageSize - pageStarts[first];
        var noiseCells = cells - (ionCellsBefore[end] - ionCellsBefore[first]);
        return (double)(peaksBefore[end] - peaksBefore[first]) / noiseCells;
    }
}
