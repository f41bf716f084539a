using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>The error of an acquisition's mass scale, as its calibrants show it.</summary>
/// <param name="Error">To be taken off every m/z.</param>
/// <param name="MedianPpmBefore">The calibrants' median absolute error as they were measured.</param>
/// <param name="MedianPpmAfter">
/// What is left of it, with each calibrant judged by a fit to the others. Null where there are too few for that.
/// </param>
internal sealed record MassCalibration(MassError Error, double MedianPpmBefore, double? MedianPpmAfter)
{
    /// <summary>No ion is lighter. An axis may start at 0, where an offset in daltons would make it negative.</summary>
    private const double LowestMz = 1;

    /// <param name="pairs">The calibrants.</param>
    /// <param name="error">Fitted to all of them.</param>
    /// <param name="refit">Fits some of them in the same way; null where they are too few.</param>
    public static MassCalibration Measure(MassPair[] pairs, MassError error, Func<MassPair[], MassError?> refit)
    {
        var before = Quantiles.Median(pairs.Select(pair => Math.Abs(pair.Ppm)));
        double? after = LeaveOneOutPpm(pairs, refit) is { } misses ? Quantiles.Median(misses) : null;
        return new MassCalibration(error with { LowMz = Math.Max(error.LowMz, LowestMz) }, before, after);
    }

    /// <summary>By how much a fit to the other pairs misses each pair; null where one such fit fails.</summary>
    public static double[]? LeaveOneOutPpm(MassPair[] pairs, Func<MassPair[], MassError?> refit)
    {
        var misses = new double[pairs.Length];
        for (var i = 0; i < pairs.Length; i++)
        {
            MassPair[] others = [.. pairs.Take(i), .. pairs.Skip(i + 1)];
            if (others.Length == 0 || refit(others) is not { } error)
            {
                return null;
            }

            misses[i] = Math.Abs(pairs[i].ResidualPpm(error));
        }

        return misses;
    }
}
