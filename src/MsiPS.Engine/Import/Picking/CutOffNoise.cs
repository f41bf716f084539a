using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// The noise of spectra that store only what clears it, as those of Fourier transform instruments do. It shows in
/// their faintest peaks.
/// </summary>
internal static class CutOffNoise
{
    /// <summary>With fewer peaks, even the faintest may lie far above the instrument's threshold.</summary>
    private const int LeastPeaksPerSpectrum = 15;

    /// <summary>The faintest one in so many peaks is passed over, so that no outlier sets the noise.</summary>
    private const int PeaksPerOutlier = 500;

    /// <summary>The instrument's threshold is put a little above the default one, so that what it kept stays.</summary>
    private const double InstrumentThresholdSigmas = 6.5;

    /// <summary>A stored peak brings along the points at its feet, out to so many peak widths.</summary>
    private const double FootWidths = 3;

    /// <summary>A peak there that is lower by this factor may be noise among those points.</summary>
    private const double FootHeightRatio = 10;

    /// <param name="spectra">Aligned, and picked with no threshold.</param>
    /// <param name="peakWidth">Full width at half maximum.</param>
    /// <param name="smallestPoint">The lowest stored intensity above zero.</param>
    /// <param name="usualSignalToNoise">Noise peaks reach up to this.</param>
    public static float Estimate(Peak[][] spectra, MzCurve peakWidth, float smallestPoint, double usualSignalToNoise)
    {
        double[] heights = [.. spectra.SelectMany(peaks => peaks).Select(peak => (double)peak.Height)];
        if (heights.Length == 0 || heights.Length < LeastPeaksPerSpectrum * spectra.Length)
        {
            var faintest = heights.DefaultIfEmpty().Min();
            return (float)Math.Min(faintest / InstrumentThresholdSigmas, smallestPoint);
        }

        Array.Sort(heights);
        heights = WithoutRipples(heights);
        var threshold = InstrumentThreshold(spectra, peakWidth, leastHeight: heights[0]);
        var highestNoisePeak = PeakRecurrence.HighestNoisePeak(spectra, heights, peakWidth);
        return (float)Math.Max(threshold / InstrumentThresholdSigmas, highestNoisePeak / usualSignalToNoise);
    }

    /// <summary>Only a peak that stands by itself had to clear it. The highest of a spectrum always does.</summary>
    private static double InstrumentThreshold(Peak[][] spectra, MzCurve peakWidth, double leastHeight)
    {
        double[] heights =
        [
            .. spectra.SelectMany(peaks => peaks.Where((_, i) => !IsAtFootOfHigher(peaks, i, peakWidth)))
                .Select(peak => (double)peak.Height)
                .Where(height => height >= leastHeight),
        ];
        Array.Sort(heights);
        return heights[heights.Length / PeaksPerOutlier];
    }

    private static bool IsAtFootOfHigher(Peak[] peaks, int index, MzCurve peakWidth)
    {
        var peak = peaks[index];
        var reach = FootWidths * peakWidth.At(peak.Mz);
        bool HasHigher(int direction)
        {
            for (var i = index; i >= 0 && i < peaks.Length && Math.Abs(peaks[i].Mz - peak.Mz) <= reach; i += direction)
            {
                if (peaks[i].Height > FootHeightRatio * peak.Height)
                {
                    return true;
                }
            }

            return false;
        }

        return HasHigher(direction: -1) || HasHigher(direction: 1);
    }

    /// <summary>An instrument's digital filter leaves ripples, orders of magnitude below most peaks.</summary>
    private static double[] WithoutRipples(double[] ascendingHeights)
    {
        // The bulk of the peaks starts at this quantile. Weighing by the root of the height lets neither the many
        // ripples nor a few giant peaks decide it.
        const double bulkQuantile = 0.05;

        // A ripple is lower than this share of that start. A higher limit would take in the faintest true peaks.
        const double rippleHeightShare = 0.01;

        var weights = Array.ConvertAll(ascendingHeights, Math.Sqrt);
        var bulkStart = WeightedQuantile.OfAscending(ascendingHeights, weights, bulkQuantile);
        var rippleCount = MzSearch.FirstAtLeast(ascendingHeights, rippleHeightShare * bulkStart);
        return ascendingHeights.AsSpan(ExtendToGap(ascendingHeights, rippleCount)).ToArray();
    }

    /// <summary>
    /// Where ripples abound, the tallest of them pass the height limit, and the highest wide gap between heights parts
    /// them from the peaks. Gives the number of ripples.
    /// </summary>
    private static int ExtendToGap(double[] ascendingHeights, int rippleCount)
    {
        // Each side of the gap must hold this share of the peaks, since the few strongest ions leave gaps too.
        const double leastShare = 0.1;
        const double wideGapRatio = 10;

        var leastCount = (int)Math.Ceiling(leastShare * ascendingHeights.Length);
        if (rippleCount < leastCount)
        {
            return rippleCount;
        }

        var extended = rippleCount;
        for (var i = rippleCount; i < ascendingHeights.Length - leastCount; i++)
        {
            if (ascendingHeights[i + 1] > wideGapRatio * ascendingHeights[i])
            {
                extended = i + 1;
            }
        }

        return extended;
    }
}
