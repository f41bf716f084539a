using MsiPS.Engine.Evidence;

namespace MsiPS.Engine.IonImages;

/// <summary>
/// Judges a clustering by the isotope peaks that it keeps together: the relative isotope ratio (Zhang et al. 2021).
/// </summary>
/// <param name="Tolerance">Around the spacing. Null takes the matrix's own, or 0.01 Da where that is wider.</param>
/// <param name="MinimumCorrelation">Pearson's, between the intensities.</param>
internal sealed record IsotopePairs(
    MassTolerance? Tolerance = null, double MinimumCorrelation = IsotopePairs.DefaultMinimumCorrelation)
{
    /// <summary>As in the paper. A lower one lets in unrelated ions; a higher one loses weak peaks.</summary>
    public const double DefaultMinimumCorrelation = 0.85;

    /// <summary>The mass of ¹³C less that of ¹²C, rounded as in the paper.</summary>
    private const double SpacingDa = 1.003;

    /// <summary>
    /// A narrower reach would lose pairs to the rounded spacing and to the mass errors of weak peaks.
    /// </summary>
    private const double LeastDefaultReachDa = 0.01;

    /// <summary>With fewer pairs, one pair more or less moves the ratio by over a tenth.</summary>
    private const int FewPairs = 10;

    public RelativeIsotopeRatio Measure(IonImageClustering analysis, Work work)
    {
        var members = analysis.Members;
        var pairs = FindPairs(analysis.Source, work);
        var keptTogether = pairs.Count(pair =>
            !members[pair.Light].IsNoise && members[pair.Light].Cluster == members[pair.Heavy].Cluster);

        // Two ions drawn at random share a cluster with the chance Σ n(n − 1) / (N(N − 1)).
        var sizes = analysis.Groups.Where(group => !group.IsNoise).Select(group => (double)group.Count).ToList();
        var drawsWithinClusters = sizes.Sum(size => size * (size - 1));
        var allDraws = Math.Max(1, members.Count * (members.Count - 1.0));

        var ratio = new RelativeIsotopeRatio(analysis)
        {
            Fraction = pairs.Length > 0 ? (double)keptTogether / pairs.Length : null,
            ExpectedFraction = drawsWithinClusters / allDraws,
            PairCount = pairs.Length,
            NoiseFraction = (double)members.Count(member => member.IsNoise) / members.Count,
            MeaningfulClusterCount = sizes.Count(size => size > 1),
        };
        WarnIfUnreliable(ratio, work);
        return ratio;
    }

    private static void WarnIfUnreliable(RelativeIsotopeRatio ratio, Work work)
    {
        const string remedy = "Lower -MinimumCorrelation, or widen -Tolerance.";
        if (ratio.PairCount == 0)
        {
            work.Warn("NoIsotopePairs", $"'{ratio.Dataset}' has no isotope pairs, so there is no ratio. {remedy}");
        }
        else if (ratio.PairCount < FewPairs)
        {
            var pairs = Prose.Count(ratio.PairCount, "isotope pair");
            work.Warn("FewIsotopePairs", $"'{ratio.Dataset}' has only {pairs}, so its ratio is rough. {remedy}");
        }

        if (ratio.NoiseFraction > Partition.MostNoiseFraction)
        {
            work.Warn(
                "NoiseInflatesRatio",
                Invariant($"{100 * ratio.NoiseFraction:F0}% of the ions of '{ratio.Dataset}' are noise, ")
                + "which inflates the ratio. "
                + Invariant($"Compare only clusterings with at most {100 * Partition.MostNoiseFraction:F0}%: ")
                + "group with -Rule Published, raise -Radius, or drop empty ions first.");
        }
    }

    private (int Light, int Heavy)[] FindPairs(PeakMatrix matrix, Work work)
    {
        var pairsOfIon = new List<(int Light, int Heavy)>[matrix.IonCount];
        work.For("Finding isotope pairs", matrix.IonCount, NewCheck, (light, check) =>
            pairsOfIon[light] = PairsOf(light, matrix, check));
        return [.. pairsOfIon.SelectMany(pairs => pairs)];

        IsotopeCheck NewCheck() => new(matrix.Data.Mz, new WholeImageComparison(matrix));
    }

    private List<(int Light, int Heavy)> PairsOf(int light, PeakMatrix matrix, IsotopeCheck check)
    {
        var expected = new ExpectedPeak(light, SpacingDa);
        var toleranceDa = matrix.DaltonsAt(check.MzOf(expected), Tolerance);
        var reachDa = Tolerance is null ? Math.Max(toleranceDa, LeastDefaultReachDa) : toleranceDa;

        var pairs = new List<(int Light, int Heavy)>();
        var inReach = check.InReach(expected, reachDa);
        for (var i = 0; i < inReach.Count; i++)
        {
            var heavy = inReach[i];
            if (heavy.Ion > light && heavy.Correlation >= MinimumCorrelation)
            {
                pairs.Add((light, heavy.Ion));
            }
        }

        return pairs;
    }
}
