using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.KeyIons;

/// <summary>
/// The calls of del Castillo et al. 2019, with two minimums, without which percentiles call ions in pure noise.
/// </summary>
internal sealed class PercentileRule
{
    /// <summary>A value that equals its cut-off on paper must pass, however each was rounded.</summary>
    private const double Rounding = 1e-12;

    private readonly double minimumDetectionDifference;

    public PercentileRule(RegionComparisons comparisons, KeyIonOptions options, Work work)
    {
        var percentiles = options.Percentiles;
        var nullRatio = double.NaN;
        var zScore = double.NaN;
        var foldChange = double.NaN;
        Action[] searches =
        [
            () => nullRatio = RatioCutoff(comparisons, each => each.NullRatio, percentiles.NullRatio, work),
            () => zScore = ZScoreCutoff(comparisons, percentiles.ZScore, work),
            () => foldChange = RatioCutoff(comparisons, each => each.FoldChange, percentiles.FoldChange, work),
        ];
        work.For("Finding cut-offs", searches.Length, i => searches[i]());

        Cutoffs = new(AtLeast(1, nullRatio), AtLeast(0, zScore), AtLeast(options.MinimumFoldChange, foldChange));
        minimumDetectionDifference = options.MinimumDetectionDifference;
    }

    public KeyIonCutoffs Cutoffs { get; }

    /// <summary>Why the ion is up in the comparison's region, if it is.</summary>
    public KeyIonEvidence EvidenceOfUp(in Comparison comparison)
    {
        var isMoreIntense = IsMoreIntense(comparison);
        if (IsDetectedMoreOften(comparison))
        {
            return isMoreIntense ? KeyIonEvidence.Both : KeyIonEvidence.Null;
        }

        return isMoreIntense ? KeyIonEvidence.Volcano : KeyIonEvidence.None;
    }

    private bool IsDetectedMoreOften(in Comparison comparison)
    {
        var detectionDifference = comparison.DetectionDifference;
        if (detectionDifference <= 0 || comparison.NullRatio is not { } ratio)
        {
            return false;
        }

        return Reaches(detectionDifference, minimumDetectionDifference)
            && Reaches(Math.Max(ratio, 1 / ratio), Cutoffs.NullRatio);
    }

    private bool IsMoreIntense(in Comparison comparison)
    {
        if (comparison.FoldChange is not { } foldChange || foldChange <= 1)
        {
            return false;
        }

        return Reaches(foldChange, Cutoffs.FoldChange) && Reaches(Math.Abs(comparison.Ranks.Z), Cutoffs.ZScore);
    }

    private static bool Reaches(double value, double cutoff) => value >= cutoff * (1 - Rounding);

    /// <summary>The cut-off is NaN where no value was valid, which Math.Max would pass on.</summary>
    private static double AtLeast(double minimum, double cutoff) => cutoff > minimum ? cutoff : minimum;

    private static double ZScoreCutoff(RegionComparisons comparisons, double upperPercent, Work work)
    {
        var magnitudes = Magnitudes(comparisons, each => each.ValidRanks?.Z, work);
        return Quantiles.InPlace(magnitudes, 1 - (upperPercent / 100));
    }

    /// <summary>Each pair counts in both orders, so with its ratio and with the inverse.</summary>
    private static double RatioCutoff(
        RegionComparisons comparisons, Func<Comparison, double?> ratioOf, double upperPercent, Work work)
    {
        var logRatios = Magnitudes(comparisons, each => ratioOf(each) is { } ratio ? Math.Log(ratio) : null, work);
        return Math.Exp(QuantileOfBothSigns(logRatios, 1 - (upperPercent / 100)));
    }

    /// <summary>
    /// A statistic's valid absolute values. An infinite one, from a median of zero, passes any cut-off and sets none.
    /// </summary>
    private static Span<double> Magnitudes(
        RegionComparisons comparisons, Func<Comparison, double?> statistic, Work work)
    {
        var magnitudes = new double[comparisons.IonCount * comparisons.PairCount];
        var pairs = RegionComparisons.Pairs(comparisons.RegionCount).ToArray();
        var count = 0;
        for (var ion = 0; ion < comparisons.IonCount; ion++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (var (region, versus) in pairs)
            {
                if (statistic(comparisons.Pair(ion, region, versus)) is { } value && double.IsFinite(value))
                {
                    magnitudes[count++] = Math.Abs(value);
                }
            }
        }

        return magnitudes.AsSpan(0, count);
    }

    /// <summary>
    /// The quantile of the magnitudes together with their negatives, but at least 0. Sorted, the magnitudes would be
    /// the upper half of that list, so it need not be made.
    /// </summary>
    private static double QuantileOfBothSigns(Span<double> magnitudes, double fraction)
    {
        if (magnitudes.IsEmpty)
        {
            return double.NaN;
        }

        var positionInWhole = fraction * ((2.0 * magnitudes.Length) - 1);
        var position = positionInWhole - magnitudes.Length;
        if (position > 0)
        {
            return Quantiles.InPlace(magnitudes, position / (magnitudes.Length - 1));
        }

        // Interpolates between the smallest magnitude, at position 0, and its negative, at −1.
        var smallest = Quantiles.InPlace(magnitudes, 0);
        return smallest * Math.Max(0, 1 + (2 * position));
    }
}
