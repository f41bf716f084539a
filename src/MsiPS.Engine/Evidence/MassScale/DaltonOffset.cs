using System.Runtime.CompilerServices;
using static MsiPS.Engine.Evidence.MassScale.MassErrorTerms;

namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>
/// An offset in daltons climbs so steeply at low m/z that a fit to the ions of one part of the range, such as the
/// lipids, can miss those far below it altogether. These are the starts from which a fit can reach them.
/// </summary>
internal static class DaltonOffset
{
    /// <summary>Nearer than this factor to the fit's middle, an offset in daltons looks like one in ppm.</summary>
    private const double LeastMzRatio = 1.3;

    /// <summary>Pairs agree where the offsets that they ask for differ by less than this share.</summary>
    private const double AgreeingShare = 0.2;

    /// <summary>In place of a slope or a bow, which can mimic it over all but the lowest ions.</summary>
    public static MassError? InPlaceOfCurve(MassScaleFit fit)
    {
        if (fit.Error is { SlopePpm: 0, BowPpm: 0 })
        {
            return null;
        }

        var bend = fit.Error.BowPpm == 0 ? None : Slope;
        return new MassErrorRegression(fit.Pairs).InForm(Ppm | Daltons | bend);
    }

    /// <summary>The offset that most of the m/z which a fit left out ask for; null where too few agree.</summary>
    /// <param name="fit">Its error is kept in the middle of its pairs.</param>
    /// <param name="candidates">Every pair, right or wrong, by ascending m/z.</param>
    [MethodImpl(Jit.Optimized)]
    public static MassError? TowardsLeftOut(MassScaleFit fit, List<MassPair> candidates)
    {
        if (fit.Pairs.Length < MassScaleFit.LeastPairs)
        {
            return null;
        }

        var middleMz = fit.Pairs[fit.Pairs.Length / 2].Mz;
        var leftOut = LeftOutFarFrom(middleMz, fit.Pairs, candidates);
        double OffsetFor(MassPair pair) => pair.ResidualPpm(fit.Error) / ((1 / pair.Mz) - (1 / middleMz));
        var offsets = Array.ConvertAll(leftOut, OffsetFor);
        Array.Sort(offsets, leftOut);
        var (first, count) = LongestAgreement(offsets);
        if (count < MassScaleFit.LeastPairs)
        {
            return null;
        }

        MassPair[] agreeing = [.. fit.Pairs, .. leftOut.Skip(first).Take(count)];
        return new MassErrorRegression(agreeing).Simplest();
    }

    [MethodImpl(Jit.Optimized)]
    private static MassPair[] LeftOutFarFrom(double middleMz, MassPair[] fitted, List<MassPair> candidates)
    {
        var leftOut = new List<MassPair>();
        var next = 0;
        foreach (var pair in candidates)
        {
            while (next < fitted.Length - 1 && fitted[next].Mz < pair.Mz)
            {
                next++;
            }

            var isFar = pair.Mz * LeastMzRatio < middleMz || pair.Mz > middleMz * LeastMzRatio;
            if (isFar && fitted[next].Mz != pair.Mz)
            {
                leftOut.Add(pair);
            }
        }

        return [.. leftOut];
    }

    [MethodImpl(Jit.Optimized)]
    private static (int First, int Count) LongestAgreement(double[] ascending)
    {
        (int First, int Count) longest = default;
        for (int first = 0, last = 0; last < ascending.Length; last++)
        {
            while (ascending[last] - ascending[first] > AgreeingShare * Math.Abs(ascending[last]))
            {
                first++;
            }

            if (last - first >= longest.Count)
            {
                longest = (first, last - first + 1);
            }
        }

        return longest;
    }
}
