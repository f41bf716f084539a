using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// Finds neighbouring columns that measured the same peak, as overlapping windows do: they hold the very same values.
/// </summary>
internal static class RepeatedColumns
{
    /// <summary>Half the spacing of a doubly charged ion's isotope peaks. No window is wider.</summary>
    private const double ReachDa = 0.25;

    /// <summary>In the other shared pixels, one window may have caught a second peak.</summary>
    private const double EqualShare = 0.8;

    /// <summary>The chance of so many equal values that is accepted for one pair of columns.</summary>
    private const double Significance = 1e-3;

    /// <summary>So many pairs of unrelated columns show how often values are equal by chance.</summary>
    private const int MostUnrelatedPairs = 512;

    /// <summary>Fewer twins do not show that a table repeats its peaks as a rule.</summary>
    private const int FewestForRule = 20;

    /// <summary>Of the neighbours at the twins' distance that can be judged, this share must be twins.</summary>
    private const double RuleShare = 0.9;

    /// <summary>The rule holds up to this quantile of the twins' distances, which leaves out a few odd ones.</summary>
    private const double RuleQuantile = 0.99;

    public static TwinClaim?[] Find(SampledIons sample, Work work)
    {
        var mz = sample.Source.Data.Mz;
        var tieRate = TieRate(sample.Images);
        var lowers = Enumerable.Range(0, mz.Length - 1).Where(ion => mz[ion + 1] - mz[ion] <= ReachDa).ToArray();
        var pairs = new Pair[lowers.Length];
        work.For("Comparing neighbours", lowers.Length, index =>
        {
            var lower = lowers[index];
            var overlap = Overlap.Between(sample.Images[lower], sample.Images[lower + 1]);
            var isRepeat = IsRepeat(sample.Images[lower], overlap, tieRate);
            pairs[index] = new Pair(lower, (mz[lower + 1] / mz[lower]) - 1, overlap.Both > 0, isRepeat);
        });

        var claims = new TwinClaim?[mz.Length];
        var ruleDistance = DistanceOfRule(pairs);
        foreach (var pair in pairs)
        {
            if (pair.IsRepeat)
            {
                TwinClaim.BetweenNeighbours(pair.Lower, "Same values", claims, sample.Totals);
            }
            else if (!pair.SharesPixels && pair.RelativeDistance <= ruleDistance)
            {
                TwinClaim.BetweenNeighbours(pair.Lower, "Spaced as other twins", claims, sample.Totals);
            }
        }

        return claims;
    }

    private static bool IsRepeat(float[] image, Overlap overlap, double tieRate)
    {
        if (overlap.Both == 0 || overlap.Equal < EqualShare * overlap.Both)
        {
            return false;
        }

        // A column that is saturated, or holds a few small counts, ties more often than the matrix as a whole.
        var detected = image.Where(value => value > 0);
        var tiedPairs = detected.GroupBy(value => value).Sum(equal => equal.Count() * (equal.Count() - 1.0));
        var ownTieRate = tiedPairs / Math.Max(1, overlap.First * (overlap.First - 1.0));
        return TailChance.OfBinomial(overlap.Equal, overlap.Both, Math.Max(tieRate, ownTieRate)) <= Significance;
    }

    /// <summary>How often two values of like size are equal in columns that lie far apart.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double TieRate(float[][] images)
    {
        const float LikeFactor = 2;
        var half = images.Length / 2;
        var alike = 0;
        var equal = 0;
        foreach (var ion in ImageSample.Stratified(half > 1 ? half : 0, MostUnrelatedPairs))
        {
            var first = images[ion];
            var second = images[ion + half];
            for (var pixel = 0; pixel < first.Length; pixel++)
            {
                if (first[pixel] < LikeFactor * second[pixel] && second[pixel] < LikeFactor * first[pixel])
                {
                    alike++;
                    equal += first[pixel] == second[pixel] ? 1 : 0;
                }
            }
        }

        return (double)equal / Math.Max(1, alike);
    }

    /// <summary>
    /// The distance within which this table's neighbours are twins as a rule, or 0. It decides for the columns that
    /// share no pixel to compare.
    /// </summary>
    private static double DistanceOfRule(Pair[] pairs)
    {
        var repeats = Array.FindAll(pairs, pair => pair.IsRepeat);
        if (repeats.Length < FewestForRule)
        {
            return 0;
        }

        var distance = Quantiles.At(repeats.Select(pair => pair.RelativeDistance), RuleQuantile);
        var judged = Array.FindAll(pairs, pair => pair.SharesPixels && pair.RelativeDistance <= distance);
        return judged.Count(pair => pair.IsRepeat) >= RuleShare * judged.Length ? distance : 0;
    }

    private readonly record struct Pair(int Lower, double RelativeDistance, bool SharesPixels, bool IsRepeat);
}
