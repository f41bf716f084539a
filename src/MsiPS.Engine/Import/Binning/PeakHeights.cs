using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>The scale of an acquisition's peak heights.</summary>
/// <param name="Faint">The lower quartile, which is near the noise or the detection limit.</param>
/// <param name="BasePeak">The upper quartile of the spectra's highest peaks, since many lie off the tissue.</param>
internal sealed record PeakHeights(double Faint, double BasePeak)
{
    /// <summary>Most noise peaks lie below this multiple of a faint peak.</summary>
    private const double ClearRatio = 5;

    /// <summary>Even log-normal noise with a sigma of 1 passes this multiple in one peak of 20,000.</summary>
    private const double BeyondNoiseRatio = 100;

    /// <summary>An even sample of a spectrum's peaks is enough for a quartile.</summary>
    private const int PeaksSampled = 256;

    /// <summary>Where no height was measured, and none is judged.</summary>
    public static PeakHeights Unknown { get; } = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Few noise peaks are as high.</summary>
    public double Clear => ClearRatio * Faint;

    /// <summary>A peak as high is real, though no other pixel has it.</summary>
    public double BeyondNoise => BeyondNoiseRatio * Faint;

    /// <param name="spectra">None is empty.</param>
    public static PeakHeights Measure(Peak[][] spectra)
    {
        if (spectra.Length == 0)
        {
            return Unknown;
        }

        var stride = 1 + (spectra.Max(peaks => peaks.Length) / PeaksSampled);
        var heights = new List<double>();
        var basePeaks = new double[spectra.Length];
        for (var spectrum = 0; spectrum < spectra.Length; spectrum++)
        {
            var peaks = spectra[spectrum];
            for (var i = 0; i < peaks.Length; i += stride)
            {
                heights.Add(peaks[i].Height);
            }

            foreach (var peak in peaks)
            {
                basePeaks[spectrum] = Math.Max(basePeaks[spectrum], peak.Height);
            }
        }

        return new PeakHeights(Quantiles.At(heights, 0.25), Quantiles.At(basePeaks, 0.75));
    }
}
