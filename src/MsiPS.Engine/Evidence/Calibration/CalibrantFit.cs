using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>Turns the clusters that were found into a calibration, which is checked by leaving each one out.</summary>
internal static class CalibrantFit
{
    /// <summary>A pair is wrong if the others miss it by this many median misses: four standard deviations.</summary>
    private const double OutlierMedians = 6;

    /// <summary>And by more than this, which is no error worth the loss of a calibrant.</summary>
    private const double LeastOutlierPpm = 2;

    /// <summary>With fewer pairs, the median miss is too unsure to judge one by.</summary>
    private const int LeastPairsToJudge = 6;

    /// <summary>
    /// A plain offset or the simplest curve, whichever better predicts a pair that was left out; or no error, where
    /// that gains nothing. A few pairs can lie on a curve by luck, and would then spoil an axis that was true.
    /// </summary>
    public static MassCalibration Calibrate(MassPair[] pairs)
    {
        Func<MassPair[], MassError?>[] fits = [PlainOffset, Simplest];
        var best = fits.MinBy(fit => MassCalibration.LeaveOneOutPpm(pairs, fit)!.Average())!;
        var calibration = MassCalibration.Measure(pairs, best(pairs)!, best);
        var gains = calibration.MedianPpmAfter < calibration.MedianPpmBefore;
        return gains ? calibration : MassCalibration.Measure(pairs, MassError.None, _ => MassError.None);
    }

    /// <summary>Drops the pairs that the others do not predict. At an end of the range, one can bend the fit.</summary>
    public static MassPair[] WithoutOutliers(MassPair[] pairs)
    {
        while (pairs.Length >= LeastPairsToJudge)
        {
            var misses = MassCalibration.LeaveOneOutPpm(pairs, Simplest)!;
            var worstPpm = misses.Max();
            if (worstPpm <= Math.Max(LeastOutlierPpm, OutlierMedians * Quantiles.Median(misses)))
            {
                break;
            }

            var worst = Array.IndexOf(misses, worstPpm);
            pairs = [.. pairs.Where((_, i) => i != worst)];
        }

        return pairs;
    }

    private static MassError? PlainOffset(MassPair[] pairs) =>
        new MassErrorRegression(pairs).InForm(MassErrorTerms.Ppm);

    private static MassError Simplest(MassPair[] pairs) => new MassErrorRegression(pairs).Simplest();
}
