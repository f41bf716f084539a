using System.Runtime.CompilerServices;
using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// How much more often an unlisted compound matches a list than a random m/z nearby does. Formulas lie on a lattice:
/// NaH is 2.4 mDa from C₂, and CH₄ 36 mDa from O. It is measured by taking each ion that was found out of the list, and
/// seeing how well the remaining ones would have matched it.
/// </summary>
internal static class Crowding
{
    /// <summary>Unlisted compounds have coincidences that a list cannot show.</summary>
    public const double Least = 1.25;

    /// <summary>A measurement must outweigh this many matches that were as chance has it.</summary>
    private const double AssumedMatches = 3;

    /// <summary>Less probable pairs are most of the work, and add next to nothing.</summary>
    private const double LeastProbability = 0.05;

    [MethodImpl(Jit.Optimized)]
    public static double Measure(ListPairs pairs, MatchedScale scale, double[] probabilities)
    {
        var matched = AssumedMatches;
        var expected = AssumedMatches;
        for (var peak = 0; peak < pairs.PeakCount; peak++)
        {
            var scalePpm = scale.ScalesPpm[peak];
            var fullMatch = MassScatter.Density(0, scalePpm);
            var samePpm = 1e6 * IonCatalogue.SameMzDa / pairs.Mz[peak];
            for (var found = pairs.First(peak); found < pairs.End(peak); found++)
            {
                if (probabilities[found] < LeastProbability)
                {
                    continue;
                }

                for (var other = pairs.First(peak); other < pairs.End(peak); other++)
                {
                    var distance = Math.Abs(pairs.Ppm[other] - pairs.Ppm[found]);
                    if (distance > samePpm)
                    {
                        var weight = probabilities[found] * pairs.IonOf(other).Weight / fullMatch;
                        matched += weight * MassScatter.Density(distance, scalePpm);
                        expected += weight / (2 * pairs.HalfWidthsPpm[peak]);
                    }
                }
            }
        }

        return Math.Max(Least, matched / expected);
    }
}
