using System.Runtime.CompilerServices;
using MsiPS.Engine.Evidence;
using MsiPS.Engine.Evidence.Lists;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Compounds;

/// <summary>
/// The false discovery rate of naming each peak. A decoy is the whole list moved by a little more than the tolerance,
/// so it keeps the list's patterns, its series and its mass defects.
/// </summary>
internal static class NameQValues
{
    private const int DecoySetCount = 20;

    /// <summary>
    /// The nearest decoy lies so many scales of the scatter away, and the furthest so far from the edge.
    /// </summary>
    private const double NearestScales = 3;
    private const double EdgeScales = 2;

    /// <summary>For each main peak; 1 where no ion of the list is in reach.</summary>
    public static double[] Estimate(ListMixture mixture)
    {
        var pairs = mixture.Pairs;
        var targets = new List<(int Peak, double Odds)>();
        var decoys = new List<Decoy>();
        for (var peak = 0; peak < pairs.PeakCount; peak++)
        {
            int[] asked = [.. pairs.OfPeak(peak).Where(pair => pairs.IonOf(pair).Source == IonSource.Asked)];
            var againstAsked = 1 + pairs.OfPeak(peak).Except(asked).Sum(pair => mixture.Odds[pair]);
            var odds = asked.Sum(pair => mixture.Odds[pair]) / againstAsked;
            if (odds > 0)
            {
                targets.Add((peak, odds));
            }

            // Only a peak that is not in the list can be named falsely, so a decoy counts by the chance of that.
            var weight = mixture.Crowding / (1 + odds);
            var ofDecoys = Enumerable.Range(0, DecoySetCount).Select(set => DecoyOdds(mixture, peak, asked, set));
            decoys.AddRange(ofDecoys.Where(each => each > 0).Select(each => new Decoy(each / againstAsked, weight)));
        }

        var scores = targets.ConvertAll(target => target.Odds);
        var estimates = QValues.EstimateWeighted(scores, decoys, DecoySetCount, MeanChanceOfError(scores));
        var qValues = new double[pairs.PeakCount];
        Array.Fill(qValues, 1);
        for (var i = 0; i < estimates.Length; i++)
        {
            qValues[targets[i].Peak] = estimates[i].Value;
        }

        return qValues;
    }

    [MethodImpl(Jit.Optimized)]
    private static double DecoyOdds(ListMixture mixture, int peak, int[] asked, int set)
    {
        var scalePpm = mixture.Scale.ScalesPpm[peak];
        var nearest = NearestScales * scalePpm;
        var furthest = mixture.Pairs.HalfWidthsPpm[peak] - (EdgeScales * scalePpm);
        var place = (set / 2) / ((DecoySetCount / 2) - 1.0);
        var shiftPpm = (set % 2 == 0 ? 1 : -1) * (nearest + (place * (furthest - nearest)));

        var odds = 0.0;
        foreach (var pair in asked)
        {
            odds += mixture.OddsAt(peak, pair, shiftPpm);
        }

        return odds;
    }

    /// <summary>
    /// The rate that the mixture itself expects among the peaks with at least such odds. It knows what decoys cannot:
    /// that a peak is a lipid or a cluster which the list lacks, or that a list has nothing to do with the sample.
    /// </summary>
    private static Func<double, double> MeanChanceOfError(List<double> odds)
    {
        double[] ascending = [.. odds.Order()];
        var errorsFrom = new double[ascending.Length + 1];
        for (var i = ascending.Length - 1; i >= 0; i--)
        {
            errorsFrom[i] = errorsFrom[i + 1] + (1 / (1 + ascending[i]));
        }

        return score =>
        {
            var first = MzSearch.FirstAtLeast(ascending, score);
            return errorsFrom[first] / (ascending.Length - first);
        };
    }
}
