using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>
/// Fits a mass error to a matrix's clusters. They form a dense lattice, and real ions crowd at certain mass defects, so
/// over the search's whole reach a loose match of many wrong pairs can outweigh the true one. Each rough fit is
/// therefore searched again from close by, where such a crowd is only the background.
/// </summary>
internal static class ClusterScaleFit
{
    /// <summary>Several times the scatter of time of flight, and less than the spread of mass defects.</summary>
    private const double CloseReachPpm = 100;

    /// <summary>What a slope or a bow costs: the evidence of the one pair that it can always catch.</summary>
    private const double CostOfTerm = 3;

    /// <summary>Most instruments are off by no more. Beyond it, each tenfold is as likely as the next.</summary>
    private const double UsualErrorPpm = 5;

    /// <summary>A pair is wrong if the others miss it by this many median misses: four standard deviations.</summary>
    private const double OutlierMedians = 6;

    /// <summary>And by more than this, which is no error worth the loss of a calibrant.</summary>
    private const double LeastOutlierPpm = 2;

    /// <summary>With fewer pairs, the median miss is too unsure to judge one by.</summary>
    private const int LeastPairsToJudge = 6;

    /// <summary>The best fit to any list of masses. Its rival is the best that rests on other pairs.</summary>
    /// <param name="massLists">Each ascending.</param>
    /// <param name="measured">Ascending.</param>
    public static MassScaleFit Find(IEnumerable<double[]> massLists, double[] measured)
    {
        var fits = massLists.SelectMany(masses => CloseFits(masses, measured)).ToList();
        if (fits.MaxBy(fit => fit.Evidence) is not { } best)
        {
            return MassScaleFit.Nothing;
        }

        // The same clusters also match their relatives, such as K for Na + O, which is 21 mDa less.
        var rivals = fits.Where(fit => 2 * fit.Pairs.Intersect(best.Pairs).Count() < fit.Pairs.Length);
        var rivalEvidence = rivals.Select(fit => fit.Evidence).Append(best.RivalEvidence).Max();
        return best with { RivalEvidence = rivalEvidence };
    }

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

    private static IEnumerable<MassScaleFit> CloseFits(double[] masses, double[] measured)
    {
        var close = new MassScaleSearch(masses) { LimitPpm = CloseReachPpm, LimitDaltons = 0, TriesBows = true };
        var far = new MassScaleSearch(masses) { TriesBows = true };
        var roughErrors = far.FitsFromBestStarts(measured).Select(fit => fit.Error);
        foreach (var rough in roughErrors.Append(MassError.None).Distinct())
        {
            // A rough fit to a few pairs may be so steep that it no longer keeps the m/z in order.
            var corrected = Array.ConvertAll(measured, rough.Corrected);
            double[] original = [.. measured];
            Array.Sort(corrected, original);

            var fit = close.FitThoroughly(corrected);
            if (fit.Pairs.Length == 0)
            {
                continue;
            }

            MassPair AsMeasured(MassPair pair) => pair with { Mz = original[MzSearch.Nearest(corrected, pair.Mz)] };
            var pairs = Array.ConvertAll(fit.Pairs, AsMeasured);
            var error = Simplest(pairs);
            var costOfSize = Math.Log(1 + (pairs.Average(pair => Math.Abs(pair.Ppm)) / UsualErrorPpm));
            var evidence = fit.Evidence - costOfSize - (CostOfTerm * TermsBeyondOffset(error));
            yield return fit with { Error = error, Pairs = pairs, Evidence = evidence };
        }
    }

    private static int TermsBeyondOffset(MassError error)
    {
        double[] terms = [error.OffsetPpm, error.OffsetDaltons, error.SlopePpm, error.BowPpm];
        return Math.Max(0, terms.Count(term => term != 0) - 1);
    }
}
