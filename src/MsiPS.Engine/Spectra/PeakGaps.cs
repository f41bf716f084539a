using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Spectra;

/// <summary>How near the neighbouring peaks of one spectrum come, which shows what the instrument resolves.</summary>
internal static class PeakGaps
{
    /// <summary>More would only cost time.</summary>
    private const int SpectraSampled = 8;

    /// <summary>The gap that a twentieth of the neighbours are within. Null where no spectrum has two peaks.</summary>
    public static double? ClosePpm(Peak[][] spectra) => QuantilePpm(spectra, 0.05);

    /// <summary>The same for a hundredth. A few split or repeated peaks lie closer than any true pair.</summary>
    public static double? ClosestPpm(Peak[][] spectra) => QuantilePpm(spectra, 0.01);

    private static double? QuantilePpm(Peak[][] spectra, double quantile)
    {
        var gaps = spectra.Take(SpectraSampled).SelectMany(GapsPpm).ToList();
        return gaps.Count == 0 ? null : Quantiles.At(gaps, quantile);
    }

    private static IEnumerable<double> GapsPpm(Peak[] peaks) =>
        peaks.Skip(1).Select((next, i) => 1e6 * (1 - (peaks[i].Mz / next.Mz)));
}
