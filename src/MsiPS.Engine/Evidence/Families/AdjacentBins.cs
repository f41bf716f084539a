using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// Finds the flanks of peaks that are wider than a table's fixed bins. They would otherwise pass as side lobes.
/// </summary>
internal static class AdjacentBins
{
    /// <summary>Wider bins may hold an ion and its doubly charged isotope peak side by side.</summary>
    private const double WidestBinDa = 0.25;

    /// <summary>A bin is as wide as this quantile of the gaps, since empty bins may be left out.</summary>
    private const double WidthQuantile = 0.05;

    /// <summary>Gaps of up to so many bins are checked. In longer ones, the width's own error adds up.</summary>
    private const double MostBinsInGap = 6;

    /// <summary>Rounding puts a gap this far off a whole number of bins. By chance, a fifth come as near.</summary>
    private const double GridTolerance = 0.1;

    /// <summary>On a grid, at least this share of the gaps is a whole number of bins.</summary>
    private const double ShareOnGrid = 0.9;

    /// <summary>Fewer gaps do not show a grid.</summary>
    private const int FewestGaps = 20;

    /// <summary>A flank's image is its peak's, blurred by noise and by the scatter of the peak's m/z.</summary>
    private const double LeastCorrelation = 0.5;

    /// <summary>Unrelated images correlate above three standard errors about once in a thousand pairs.</summary>
    private const double StandardErrorsOfChance = 3;

    public static void AddTo(TwinClaim?[] claims, SampledIons sample, Work work)
    {
        var mz = sample.Source.Data.Mz;
        var gapsDa = Enumerable.Range(0, mz.Length - 1).Select(ion => mz[ion + 1] - mz[ion]).ToArray();
        var relativeGaps = gapsDa.Select((gap, ion) => gap / mz[ion]).ToArray();
        if (!sample.CanCorrelate || (InBins(gapsDa) ?? InBins(relativeGaps)) is not { } gaps)
        {
            return;
        }

        // Fisher's transform of a correlation has the standard error 1 / √(n − 3).
        var needed = Math.Max(LeastCorrelation, Math.Tanh(StandardErrorsOfChance / Math.Sqrt(sample.PixelCount - 3)));
        for (var lower = 0; lower < gaps.Length; lower++)
        {
            work.Progress("Comparing bins", lower, gaps.Length);
            var areAdjacent = gaps[lower] <= 1 + GridTolerance && gapsDa[lower] <= WidestBinDa;
            if (areAdjacent && Sums.Pearson(sample.Images[lower], sample.Images[lower + 1]) >= needed)
            {
                TwinClaim.BetweenNeighbours(lower, "Next bin of the peak", claims, sample.Totals);
            }
        }
    }

    /// <summary>The gaps as numbers of bins; null where the columns lie on no grid.</summary>
    private static double[]? InBins(double[] gaps)
    {
        if (gaps.Length < FewestGaps)
        {
            return null;
        }

        var narrow = Quantiles.At(gaps, WidthQuantile);
        var width = Quantiles.Median(gaps.Where(gap => gap <= narrow * (1 + (2 * GridTolerance))));
        var inBins = Array.ConvertAll(gaps, gap => gap / width);
        var shortGaps = Array.FindAll(inBins, gap => gap <= MostBinsInGap);
        var onGrid = shortGaps.Count(gap => Math.Abs(gap - Math.Round(gap)) <= GridTolerance);
        return onGrid >= Math.Max(FewestGaps, ShareOnGrid * shortGaps.Length) ? inBins : null;
    }
}
