using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// The background peak density in one part of a histogram: noise peaks, spread evenly along m/z. Where it is high,
/// chance alone would pass a frequency filter. The default is no background.
/// </summary>
/// <param name="PeaksPerCell">The mean count of a cell.</param>
/// <param name="MeanWeight">Of one noise peak.</param>
internal readonly record struct BackgroundDensity(double PeaksPerCell, double MeanWeight)
{
    private const int WindowCells = ToleranceAxis.CellsPerTolerance;

    /// <summary>In a shorter run of windows, even the emptiest may hold ions.</summary>
    private const int LeastWindows = 32;

    /// <summary>A window whose count lies further above the background's mean may hold an ion.</summary>
    private const double BackgroundSigmas = 3;

    /// <summary>High, since millions of cells are tried, and the weights vary as well as the counts.</summary>
    private const double IonSigmas = 6.5;

    /// <summary>Judges by the emptiest windows, which hold no ion, and takes their counts as Poisson.</summary>
    [MethodImpl(Jit.Optimized)]
    public static BackgroundDensity Estimate(ReadOnlySpan<PeakHistogram.Cell> cells)
    {
        cells = WithoutEmptyEnds(cells);
        var windows = cells.Length / WindowCells;
        if (windows < LeastWindows)
        {
            return default;
        }

        var counts = new double[windows];
        var weights = new double[windows];
        for (var i = 0; i < windows * WindowCells; i++)
        {
            counts[i / WindowCells] += cells[i].Count;
            weights[i / WindowCells] += cells[i].Weight;
        }

        Array.Sort(counts, weights);
        var roughMean = PoissonMeanFromLowest(counts);
        var highestCount = roughMean + (BackgroundSigmas * Math.Sqrt(roughMean)) + 1;
        double count = 0;
        double weight = 0;
        for (var i = 0; i < windows && counts[i] <= highestCount; i++)
        {
            count += counts[i];
            weight += weights[i];
        }

        var backgroundWindows = Math.Max(1, MzSearch.FirstAtLeast(counts, highestCount));
        return count > 0 ? new BackgroundDensity(count / backgroundWindows / WindowCells, weight / count) : default;
    }

    /// <summary>Whether these cells weigh more than noise peaks would by chance.</summary>
    public bool IsExceededBy(ReadOnlySpan<PeakHistogram.Cell> cells)
    {
        // A small Poisson count has a longer tail than the normal approximation, so a few peaks are added. They fade
        // out with the background, so that an ion by itself always passes.
        const double mostTailPeaks = 3;
        const double tailPeaksPerExpected = 10;

        double weight = 0;
        foreach (var cell in cells)
        {
            weight += cell.Weight;
        }

        var expected = PeaksPerCell * cells.Length;
        var tail = Math.Min(mostTailPeaks, tailPeaksPerExpected * expected);
        var mostByChance = expected + (IonSigmas * Math.Sqrt(expected)) + tail;
        return weight > MeanWeight * mostByChance;
    }

    /// <summary>Cells beyond the measured range say nothing about the background.</summary>
    [MethodImpl(Jit.Optimized)]
    private static ReadOnlySpan<PeakHistogram.Cell> WithoutEmptyEnds(ReadOnlySpan<PeakHistogram.Cell> cells)
    {
        while (!cells.IsEmpty && cells[0].Count == 0)
        {
            cells = cells[1..];
        }

        while (!cells.IsEmpty && cells[^1].Count == 0)
        {
            cells = cells[..^1];
        }

        return cells;
    }

    private static double PoissonMeanFromLowest(double[] ascendingCounts)
    {
        // The 20th percentile lies z = 0.84 standard deviations below the mean. These are z / 2 and its square.
        const double halfZ = 0.42;
        const double halfZSquared = 0.18;

        var quantile = ascendingCounts[ascendingCounts.Length / 5];
        if (quantile > 0)
        {
            // Solves quantile = mean - z * sqrt(mean), the normal approximation to a Poisson count.
            var root = halfZ + Math.Sqrt(halfZSquared + quantile);
            return Math.Pow(root, 2);
        }

        // A share exp(-mean) of Poisson counts is zero.
        var zeroShare = (double)MzSearch.FirstAtLeast(ascendingCounts, 1) / ascendingCounts.Length;
        return -Math.Log(zeroShare);
    }
}
