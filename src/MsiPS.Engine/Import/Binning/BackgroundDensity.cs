using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>The even rain of noise peaks in one part of a histogram. Where it is dense, chance alone would pass a frequency filter.</summary>
/// <param name="PerCell">The mean count of a cell.</param>
/// <param name="MeanWeight">Of one stray peak.</param>
internal readonly record struct BackgroundDensity(double PerCell, double MeanWeight)
{
    private const int WindowCells = ToleranceAxis.CellsPerTolerance;
    private const int LeastWindows = 32;

    /// <summary>Millions of cells are tried, and the weights vary as well as the counts.</summary>
    private const double Sigmas = 6.5;

    /// <summary>Judges by the emptiest windows, which hold no ion, and takes their counts as Poisson.</summary>
    [MethodImpl(Jit.Optimized)]
    public static BackgroundDensity Estimate(ReadOnlySpan<PeakHistogram.Cell> cells)
    {
        while (!cells.IsEmpty && (cells[0].Count == 0 || cells[^1].Count == 0))
        {
            cells = cells[0].Count == 0 ? cells[1..] : cells[..^1];
        }

        var windows = cells.Length / WindowCells;
        if (windows < LeastWindows)
        {
            return default;
        }

        double[] counts = new double[windows], weights = new double[windows];
        for (var i = 0; i < windows * WindowCells; i++)
        {
            counts[i / WindowCells] += cells[i].Count;
            weights[i / WindowCells] += cells[i].Weight;
        }

        // A Poisson count's lowest fifth lies 0.84 standard deviations below its mean, and a share exp(-mean) is zero.
        Array.Sort(counts, weights);
        var fifth = counts[windows / 5];
        var mean = fifth > 0 ? Math.Pow(0.42 + Math.Sqrt(0.18 + fifth), 2) : -Math.Log((double)MzSearch.FirstAtLeast(counts, 1) / windows);
        double count = 0, weight = 0;
        for (var i = 0; i < windows && counts[i] <= mean + (3 * Math.Sqrt(mean)) + 1; i++)
        {
            (count, weight) = (count + counts[i], weight + weights[i]);
        }

        return count > 0
            ? new(count / Math.Max(1, MzSearch.FirstAtLeast(counts, mean + (3 * Math.Sqrt(mean)) + 1)) / WindowCells, weight / count)
            : default;
    }

    /// <summary>Whether so many cells weigh more than strays would by chance.</summary>
    public bool IsExceededBy(ReadOnlySpan<PeakHistogram.Cell> cells)
    {
        double weight = 0, expected = PerCell * cells.Length;
        foreach (var cell in cells)
        {
            weight += cell.Weight;
        }

        return weight > MeanWeight * (expected + (Sigmas * Math.Sqrt(expected)) + Math.Min(3, 10 * expected));
    }
}
