using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.KeyIons;

/// <summary>The calls of del Castillo et al. 2019, with two minimums, without which percentiles call ions in pure noise.</summary>
internal sealed class PercentileRule
{
    /// <summary>A value that equals its cut-off on paper must pass, however each was rounded.</summary>
    private const double Rounding = 1e-12;

    private readonly double minimumDetectionDifference;

    public PercentileRule(RegionComparisons comparisons, KeyIonOptions options, Work work)
    {
        var (nullRatio, zScore, foldChange) = options.Percentiles;
        Func<double>[] finders =
        [
            () => Math.Exp(OverOrderedPairs(Sizes(comparisons, each => Log(each.NullRatio), work), nullRatio)),
            () => Quantiles.InPlace(Sizes(comparisons, each => each.ValidRanks?.Z, work), 1 - (zScore / 100)),
            () => Math.Exp(OverOrderedPairs(Sizes(comparisons, each => Log(each.FoldChange), work), foldChange)),
        ];
        var cuts = new double[finders.Length];
        work.For("Finding cut-offs", finders.Length, i => cuts[i] = finders[i]());
        Cutoffs = new(AtLeast(1, cuts[0]), AtLeast(0, cuts[1]), AtLeast(options.MinimumFoldChange, cuts[2]));
        minimumDetectionDifference = options.MinimumDetectionDifference;
    }

    public KeyIonCutoffs Cutoffs { get; }

    /// <summary>Why the ion is up in the comparison's region, if it is.</summary>
    public KeyIonEvidence EvidenceOfUp(in Comparison comparison)
    {
        var detectionDifference = comparison.Versus.NullFraction - comparison.Region.NullFraction;
        var hasNull = detectionDifference > 0
            && Reaches(detectionDifference, minimumDetectionDifference)
            && comparison.NullRatio is { } ratio
            && Reaches(Math.Max(ratio, 1 / ratio), Cutoffs.NullRatio);
        var hasVolcano = comparison.FoldChange is > 1 and var foldChange
            && Reaches(foldChange, Cutoffs.FoldChange)
            && Reaches(Math.Abs(comparison.Ranks.Z), Cutoffs.ZScore);
        return hasNull ? (hasVolcano ? KeyIonEvidence.Both : KeyIonEvidence.Null) : hasVolcano ? KeyIonEvidence.Volcano : KeyIonEvidence.None;
    }

    private static bool Reaches(double value, double cut) => value >= cut * (1 - Rounding);

    /// <summary>The cut is NaN where no value was valid.</summary>
    private static double AtLeast(double minimum, double cut) => cut > minimum ? cut : minimum;

    private static double? Log(double? ratio) => ratio is { } value ? Math.Log(value) : null;

    /// <summary>A statistic's valid absolute values. An infinite one, from a median of zero, passes any cut-off and sets none.</summary>
    private static Span<double> Sizes(RegionComparisons comparisons, Func<Comparison, double?> statistic, Work work)
    {
        var sizes = new double[comparisons.IonCount * comparisons.PairCount];
        var pairs = RegionComparisons.Pairs(comparisons.RegionCount).ToArray();
        var count = 0;
        for (var ion = 0; ion < comparisons.IonCount; ion++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (var (region, versus) in pairs)
            {
                if (statistic(comparisons.Pair(ion, region, versus)) is { } value && double.IsFinite(value))
                {
                    sizes[count++] = Math.Abs(value);
                }
            }
        }

        return sizes.AsSpan(0, count);
    }

    /// <summary>The upper percentile of the sizes together with their negatives, which are the upper and the lower half of that list.</summary>
    private static double OverOrderedPairs(Span<double> sizes, double percent)
    {
        var position = ((1 - (percent / 100)) * ((2.0 * sizes.Length) - 1)) - sizes.Length;
        return sizes.IsEmpty ? double.NaN
            : position > 0 ? Quantiles.InPlace(sizes, position / (sizes.Length - 1))
            : Quantiles.InPlace(sizes, 0) * Math.Max(0, 1 + (2 * position));
    }
}
