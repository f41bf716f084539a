using MathNet.Numerics;

namespace MsiPS.Engine.KeyIons;

/// <summary>
/// How often an ion would be as far up if the pixels were dealt to the two sides at random. These are upper bounds,
/// which hold for a handful of pixels too. There the normal approximation fails both ways: it finds one stray detection
/// significant, and not that a lesion's five pixels are the highest of thousands.
/// </summary>
internal static class ShuffleChance
{
    /// <summary>A side with more values can reach any level by the quick bound on its ranks.</summary>
    private const int MostValuesForExactBound = 30;

    /// <summary>This passes in the largest family of comparisons, so a closer bound would change nothing.</summary>
    private const double Negligible = 1e-13;

    /// <summary>
    /// The count of detections and the ranks among them are independent, so Fisher's method joins their chances.
    /// </summary>
    public static double OfUp(in Comparison comparison)
    {
        var product = OfRanks(comparison);
        if (product > Negligible)
        {
            product *= OfDetections(comparison.Region, comparison.Versus);
        }

        return product > 0 ? product * (1 - Math.Log(product)) : 0;
    }

    /// <summary>The logarithm of the hypergeometric probability of just this split of the detections.</summary>
    public static double LogOfSplit(Side region, Side versus) =>
        SpecialFunctions.BinomialLn(region.Pixels, region.Detected)
        + SpecialFunctions.BinomialLn(versus.Pixels, versus.Detected)
        - SpecialFunctions.BinomialLn(region.Pixels + versus.Pixels, region.Detected + versus.Detected);

    /// <summary>
    /// Fisher's exact test. Its terms fall ever faster, so a geometric series with their first ratio bounds the sum.
    /// </summary>
    private static double OfDetections(Side region, Side versus)
    {
        var ratio = (double)region.Nulls * versus.Detected / ((region.Detected + 1.0) * (versus.Nulls + 1.0));
        return ratio < 1 ? Math.Min(1, Math.Exp(LogOfSplit(region, versus)) / (1 - ratio)) : 1;
    }

    /// <summary>
    /// Chernoff's bound on the Mann-Whitney U: exp(K(t) − t · excess) for any t, where K is the cumulant generating
    /// function. Ties only make U steadier, so they are ignored.
    /// </summary>
    private static double OfRanks(in Comparison comparison)
    {
        var fewer = Math.Min(comparison.Region.Detected, comparison.Versus.Detected);
        double more = Math.Max(comparison.Region.Detected, comparison.Versus.Detected);
        var excess = (comparison.Ranks.Auc - 0.5) * fewer * more;
        if (fewer == 0 || excess <= 0)
        {
            return 1;
        }

        // K lies below the normal distribution's, whose best t this is.
        var variance = fewer * more * (fewer + more + 1) / 12;
        var t = excess / variance;
        var exponent = -t * excess / 2;
        while (fewer <= MostValuesForExactBound && Math.Exp(exponent) > Negligible)
        {
            var closer = Cumulant(t, fewer, more) - (t * excess);
            if (closer >= exponent || t > more)
            {
                break;
            }

            exponent = closer;
            t *= Constants.Sqrt2;
        }

        return Math.Exp(exponent);
    }

    /// <summary>From U's generating function, which is the Gaussian binomial coefficient.</summary>
    private static double Cumulant(double t, int fewer, double more)
    {
        var sum = 0.0;
        for (var i = 1; i <= fewer; i++)
        {
            sum += LogSinhOverX(t * (more + i) / 2) - LogSinhOverX(t * i / 2);
        }

        return sum;
    }

    /// <summary>ln(sinh x / x), in a form that does not overflow.</summary>
    private static double LogSinhOverX(double x) => x + Math.Log(-SpecialFunctions.Expm1(-2 * x) / (2 * x));
}
