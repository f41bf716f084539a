using System.Runtime.CompilerServices;

namespace MsiPS.Engine.IonImages.Families;

/// <summary>
/// Judges whether a branch's sides are different families. They are if their patterns differ plainly, or if they
/// differ a little and no ion lies between them. Near a limit the answer is a fraction, so that one ion more or less
/// cannot tip it. The limits were set on simulations.
/// </summary>
/// <param name="correlations">Of each image with each, free of noise.</param>
/// <param name="weights">Of each image.</param>
/// <param name="limits">For the differences and the gap.</param>
internal sealed class SplitRule(float[][] correlations, double[] weights, SplitLimits limits)
{
    /// <summary>In standard deviations. Chance parts a few ions twice as far as it parts many.</summary>
    private const double GapBetweenFewIons = 9;

    /// <summary>A gap counts only beside more ions than the isotopes of two compounds, which clump by nature.</summary>
    private const double IonsBesideGap = 6.5;

    /// <summary>The answer rises from 0 to 1 over this factor, centred on the limit.</summary>
    private const double DoubtfulRange = 1.6;

    /// <summary>One stray ion is no family, and a pair is half of one.</summary>
    private const double SmallestFamily = 3;

    /// <summary>In a long list, clumps below this share of the images come and go with a few ions.</summary>
    private const double SmallestShareOfLongList = 0.005;

    /// <summary>In a short list, a family needs only one ion in this many.</summary>
    private const double MostFamiliesOfShortList = 12;

    /// <summary>Keeps a side whose members share nothing from dividing by zero.</summary>
    private const double LeastCohesion = 0.01;

    /// <summary>The sides' own distinctness must be known.</summary>
    public double Distinctness(Branch branch)
    {
        var left = branch.Sides[0];
        var right = branch.Sides[1];
        var cohesion = Math.Sqrt(Math.Max(LeastCohesion, left.Cohesion) * Math.Max(LeastCohesion, right.Cohesion));
        var difference = 1 - (branch.CorrelationOfSides / cohesion);
        var smallerSize = Math.Min(left.Members.Length, right.Members.Length);

        var own = Softened(difference / limits.PlainDifference);
        var mostByGap = Softened(Math.Min(difference / limits.LeastDifference, smallerSize / IonsBesideGap));
        if (mostByGap > own)
        {
            var chanceGap = GapBetweenFewIons * Math.Min(1, IonsBesideGap / smallerSize);
            var cleanGap = Math.Max(limits.GapBetweenManyIons, chanceGap);
            own = Math.Max(own, Math.Min(mostByGap, Softened(Gap(branch) / cleanGap)));
        }

        // A side that holds two families cannot be one family with the other side.
        var inherited = Math.Max(
            Math.Min(left.Distinctness, ShareOfFamily(right.Members.Length)),
            Math.Min(right.Distinctness, ShareOfFamily(left.Members.Length)));
        return Math.Max(own * ShareOfFamily(smallerSize), inherited);
    }

    private static double Softened(double shareOfLimit) =>
        shareOfLimit > 0 ? Math.Clamp(0.5 + Math.Log(shareOfLimit, DoubtfulRange), 0, 1) : 0;

    private double ShareOfFamily(int size)
    {
        var fullSize = Math.Min(SmallestFamily, weights.Length / MostFamiliesOfShortList);
        var imagesPerStep = Math.Max(1, SmallestShareOfLongList * weights.Length / SmallestFamily);
        return Math.Clamp(1 - ((fullSize - (size / imagesPerStep)) / (SmallestFamily - 1)), 0, 1);
    }

    /// <summary>How far the sides are apart along the line between them, in their standard deviations.</summary>
    private double Gap(Branch branch)
    {
        var left = branch.Sides[0];
        var right = branch.Sides[1];
        double Variance(Branch side)
        {
            var places = Array.ConvertAll(side.Members, i => MeanCorrelation(i, left) - MeanCorrelation(i, right));
            var shares = Array.ConvertAll(side.Members, i => weights[i] / side.Weight);
            var mean = places.Zip(shares, (place, share) => share * place).Sum();
            return places.Zip(shares, (place, share) => share * (place - mean) * (place - mean)).Sum();
        }

        var distance = left.Cohesion + right.Cohesion - (2 * branch.CorrelationOfSides);
        return distance / Math.Sqrt((Variance(left) + Variance(right)) / 2);
    }

    [MethodImpl(Jit.Optimized)]
    private double MeanCorrelation(int image, Branch side)
    {
        var row = correlations[image];
        double sum = 0;
        foreach (var member in side.Members)
        {
            sum += weights[member] * row[member];
        }

        return sum / side.Weight;
    }
}
