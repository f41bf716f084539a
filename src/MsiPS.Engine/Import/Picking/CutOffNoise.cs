using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// The noise of spectra that store only what clears it, as Fourier transform instruments' do. It shows in their faintest peaks.
/// </summary>
internal static class CutOffNoise
{
    private const int TierCount = 10;
    private const int ManyPeaks = 500;
    private const int ManyPeaksPerSpectrum = 15;

    /// <summary>Among fewer spectra, a true ion too often fails to recur.</summary>
    private const int LeastSpectra = 4;

    /// <summary>The instrument's own limit counts as a little above the usual one, so that what it kept stays.</summary>
    private const double FaintestSigmas = 6.5;

    /// <summary>An ion in this share of the pixels would not pass the usual frequency filter.</summary>
    private const double StrayRecurrence = 0.02;

    /// <param name="spectra">Aligned, and picked with no limit.</param>
    /// <param name="peakWidth">Full width at half maximum.</param>
    /// <param name="smallestPoint">The lowest stored intensity above zero.</param>
    /// <param name="usualSignalToNoise">Stray peaks reach up to this.</param>
    public static float Estimate(Peak[][] spectra, MzCurve peakWidth, float smallestPoint, double usualSignalToNoise)
    {
        double[] heights = [.. spectra.SelectMany(peaks => peaks).Select(peak => (double)peak.Height)];

        // A few peaks need not reach down to the instrument's limit, and then the lowest stored point stands for the noise.
        if (heights.Length == 0 || heights.Length < ManyPeaksPerSpectrum * spectra.Length)
        {
            return (float)Math.Min(heights.DefaultIfEmpty().Min() / FaintestSigmas, smallestPoint);
        }

        Array.Sort(heights);
        heights = WithoutRipples(heights);
        return (float)Math.Max(
            heights[heights.Length / ManyPeaks] / FaintestSigmas, HighestStray(spectra, heights, peakWidth) / usualSignalToNoise);
    }

    /// <summary>An instrument's digital filter leaves ripples that are orders of magnitude below the bulk of the peaks.</summary>
    private static double[] WithoutRipples(double[] ascendingHeights)
    {
        const double bulkFromShare = 0.05, rippleShare = 0.01, manyShare = 0.1, gapRatio = 10;
        var rest = bulkFromShare * ascendingHeights.Sum(Math.Sqrt);
        var bulkFrom = ascendingHeights.First(height => (rest -= Math.Sqrt(height)) <= 0);
        var first = MzSearch.FirstAtLeast(ascendingHeights, rippleShare * bulkFrom);

        // Where ripples abound, the tallest of them pass that limit, and the highest wide gap parts them from the peaks.
        var many = (int)Math.Ceiling(manyShare * ascendingHeights.Length);
        for (var i = first; first >= many && i < ascendingHeights.Length - many; i++)
        {
            first = ascendingHeights[i + 1] > gapRatio * ascendingHeights[i] ? i + 1 : first;
        }

        return ascendingHeights.AsSpan(first).ToArray();
    }

    /// <summary>The height up to which peaks recur in another spectrum no more often than they do when moved aside; 0 for none.</summary>
    private static double HighestStray(Peak[][] spectra, double[] ascendingHeights, MzCurve peakWidth)
    {
        const double decoyWidths = 7.3;
        long last = ascendingHeights.Length - 1;
        double[] tops = [.. Enumerable.Range(1, TierCount).Select(tier => ascendingHeights[tier * last / TierCount])];
        var tiers = new (int Count, int Recurring, int ByChance)[TierCount];
        for (var i = 0; i < spectra.Length && spectra.Length >= LeastSpectra; i++)
        {
            var others = spectra[(i + 1) % spectra.Length];
            var axis = Array.ConvertAll(others, peak => peak.Mz);
            var stride = 1 + (spectra[i].Length / ManyPeaks);
            foreach (var peak in spectra[i].Where((peak, index) => peak.Height >= ascendingHeights[0] && index % stride == 0))
            {
                var width = peakWidth.At(peak.Mz);
                ref var tier = ref tiers[MzSearch.FirstAtLeast(tops, peak.Height)];
                tier = (tier.Count + 1, tier.Recurring + Matches(0), tier.ByChance + Matches(decoyWidths));

                int Matches(double shift) => others[MzSearch.Nearest(axis, peak.Mz + (shift * width))] is var other
                    && Math.Abs(other.Mz - peak.Mz - (shift * width)) < width / 2
                    && other.Height > peak.Height / 10
                    && other.Height < peak.Height * 10
                        ? 1
                        : 0;
            }
        }

        // Where not even the strongest peaks recur, the spectra are of different things, and recurrence says nothing.
        var strayTiers = tiers
            .TakeWhile(tier => tier.Recurring - tier.ByChance
                <= (StrayRecurrence * tier.Count) + Math.Min(2 * Math.Sqrt(2 * (tier.ByChance + 1)), tier.Count / 5.0))
            .Count();
        return strayTiers is 0 or TierCount ? 0 : tops[strayTiers - 1];
    }
}
