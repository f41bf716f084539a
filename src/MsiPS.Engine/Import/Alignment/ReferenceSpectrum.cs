using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Alignment;

/// <summary>Chooses the spectrum that alignment starts from.</summary>
internal static class ReferenceSpectrum
{
    /// <summary>A quarter of a dalton each at m/z 1,000: too wide to feel drift.</summary>
    private const int BinCount = 4096;

    /// <summary>
    /// The one that correlates best with the mean spectrum. Heights count by their roots and each spectrum alike, so
    /// that neither one ion nor one hot pixel decides. Only a spectrum that is short of peaks counts for less.
    /// </summary>
    /// <param name="spectra">None is empty.</param>
    public static int Among(Peak[][] spectra)
    {
        var binsPerDalton = (BinCount - 1) / spectra.Max(peaks => peaks[^1].Mz);
        var binned = Array.ConvertAll(spectra, peaks => Binned(peaks, binsPerDalton));
        var mean = new float[BinCount];
        var weights = Array.ConvertAll(spectra, peaks => Math.Min(peaks.Length, Landmarks.PeaksPerSpectrum));
        for (var spectrum = 0; spectrum < spectra.Length; spectrum++)
        {
            var bins = binned[spectrum];
            var scale = (float)(weights[spectrum] / Sums.Total(bins));
            for (var bin = 0; bin < BinCount; bin++)
            {
                mean[bin] += scale * bins[bin];
            }
        }

        double Merit(int spectrum) => weights[spectrum] * Sums.Pearson(binned[spectrum], mean);
        return Enumerable.Range(0, spectra.Length).MaxBy(Merit);
    }

    private static float[] Binned(Peak[] peaks, double binsPerDalton)
    {
        var bins = new float[BinCount];
        foreach (var peak in peaks)
        {
            bins[(int)(peak.Mz * binsPerDalton)] += (float)Math.Sqrt(peak.Height);
        }

        return bins;
    }
}
