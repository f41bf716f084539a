using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Tells noise peaks from ions by whether they recur in another spectrum more often than decoys do, which are the same
/// peaks moved aside. Each decile of height is judged by itself.
/// </summary>
internal static class PeakRecurrence
{
    private const int DecileCount = 10;

    /// <summary>Among fewer spectra, a true ion too often fails to recur.</summary>
    private const int LeastSpectra = 4;

    /// <summary>Of a spectrum with more peaks, an even sample is tried, which bounds the time.</summary>
    private const int MostPeaksTried = 500;

    /// <summary>In peak widths: clear of the peak itself, yet where other peaks are just as dense.</summary>
    private const double DecoyShift = 7.3;

    /// <summary>A peak that is higher or lower by this factor is not the same one again.</summary>
    private const float MostHeightRatio = 10;

    /// <summary>An ion in this share of the pixels would not pass the default frequency filter.</summary>
    private const double NoiseRecurrence = 0.02;

    /// <summary>The height up to which peaks recur no more often than decoys; 0 for none.</summary>
    /// <param name="spectra">Aligned.</param>
    /// <param name="ascendingHeights">Those of their peaks that are to be judged.</param>
    /// <param name="peakWidth">Full width at half maximum.</param>
    public static double HighestNoisePeak(Peak[][] spectra, double[] ascendingHeights, MzCurve peakWidth)
    {
        if (spectra.Length < LeastSpectra)
        {
            return 0;
        }

        long last = ascendingHeights.Length - 1;
        double[] tops = [.. Enumerable.Range(1, DecileCount).Select(i => ascendingHeights[i * last / DecileCount])];
        var deciles = new Decile[DecileCount];
        for (var i = 0; i < spectra.Length; i++)
        {
            var others = spectra[(i + 1) % spectra.Length];
            var otherMz = Array.ConvertAll(others, peak => peak.Mz);
            foreach (var peak in EvenSample(spectra[i], ascendingHeights[0]))
            {
                var width = peakWidth.At(peak.Mz);
                ref var decile = ref deciles[MzSearch.FirstAtLeast(tops, peak.Height)];
                decile.Tried++;
                decile.Matches += HasMatch(peak, shift: 0, width, others, otherMz) ? 1 : 0;
                decile.DecoyMatches += HasMatch(peak, DecoyShift * width, width, others, otherMz) ? 1 : 0;
            }
        }

        // Where not even the strongest peaks recur, the spectra are of different things, and recurrence says nothing.
        var noiseDeciles = deciles.TakeWhile(IsNoise).Count();
        return noiseDeciles is 0 or DecileCount ? 0 : tops[noiseDeciles - 1];
    }

    private static IEnumerable<Peak> EvenSample(Peak[] peaks, double leastHeight)
    {
        var stride = 1 + (peaks.Length / MostPeaksTried);
        return peaks.Where((peak, index) => peak.Height >= leastHeight && index % stride == 0);
    }

    private static bool HasMatch(Peak peak, double shift, double width, Peak[] others, double[] otherMz)
    {
        var nearest = others[MzSearch.Nearest(otherMz, peak.Mz + shift)];
        var isInPlace = Math.Abs(nearest.Mz - peak.Mz - shift) < width / 2;
        var isAsHigh = nearest.Height > peak.Height / MostHeightRatio && nearest.Height < peak.Height * MostHeightRatio;
        return isInPlace && isAsHigh;
    }

    private static bool IsNoise(Decile decile)
    {
        // Chance may add two standard deviations of the difference of two Poisson counts, but only to a fifth of the
        // peaks, or a small decile would always pass for noise.
        const double sigmas = 2;
        const double peaksPerChanceMatch = 5;

        var sigma = Math.Sqrt(2 * (decile.DecoyMatches + 1));
        var allowance = Math.Min(sigmas * sigma, decile.Tried / peaksPerChanceMatch);
        return decile.Matches - decile.DecoyMatches <= (NoiseRecurrence * decile.Tried) + allowance;
    }

    private struct Decile
    {
        public int Tried;
        public int Matches;
        public int DecoyMatches;
    }
}
