using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>
/// Measures what a single ion gives where a digitizer records its pulse and does not count it: from the points that
/// stand alone in their spectrum, at an m/z that most other spectra lack.
/// </summary>
internal static class StrayIons
{
    /// <summary>An ion of the sample recurs in more than this share of the other spectra.</summary>
    private const double MostRecurringShare = 0.25;

    /// <summary>Fewer points may be a few rare ions, and give no mean worth having.</summary>
    private const int LeastStrays = 100;

    /// <summary>Points above this share of them may be rare ions.</summary>
    private const double PulseShare = 0.99;

    /// <summary>Null where there are too few of them, or no second spectrum to tell them by.</summary>
    public static float? Intensity(IAcquisition file, int[] pixels, MzCurve peakWidth, Work work)
    {
        var reader = file.NewReader();
        var axes = Array.ConvertAll(pixels, pixel => reader.Read(pixel).Mz.ToArray());
        var mostRecurrences = MostRecurringShare * (pixels.Length - 1);
        var strays = new List<double>();
        for (var own = 0; own < pixels.Length && pixels.Length > 1; own++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var spectrum = reader.Read(pixels[own]);
            for (var point = 0; point < spectrum.Mz.Length; point++)
            {
                var mz = spectrum.Mz[point];
                var width = peakWidth.At(mz);
                int PointsNear(double[] axis) => MzSearch.Within(axis, mz, width).Count;

                var isAlone = spectrum.Intensity[point] > 0 && PointsNear(axes[own]) == 1;
                if (isAlone && axes.Count(axis => PointsNear(axis) > 0) - 1 <= mostRecurrences)
                {
                    strays.Add(spectrum.Intensity[point]);
                }
            }
        }

        return strays.Count < LeastStrays ? null : WeightedMean(strays);
    }

    /// <summary>
    /// Pulses vary, so their sums scatter more than counts do. In units of this mean, in which each pulse weighs as
    /// much as it is high, the variance of a sum is that of a Poisson count again.
    /// </summary>
    private static float WeightedMean(List<double> pulses)
    {
        var highest = Quantiles.At(pulses, PulseShare);
        var kept = pulses.FindAll(pulse => pulse <= highest);
        return (float)(kept.Sum(pulse => pulse * pulse) / kept.Sum());
    }
}
