using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.IonImages;

/// <summary>Judges a clustering by the isotope peaks that it keeps together: the relative isotope ratio (Zhang et al. 2021).</summary>
/// <param name="Tolerance">Around the spacing. Null takes the matrix's own, or 0.01 Da where that is wider.</param>
/// <param name="MinimumCorrelation">Pearson's, between the intensities.</param>
internal sealed record IsotopePairs(MassTolerance? Tolerance = null, double MinimumCorrelation = IsotopePairs.DefaultMinimumCorrelation)
{
    public const double DefaultMinimumCorrelation = 0.85;

    private const double Spacing = 1.003;
    private const double UsualDaltons = 0.01;

    /// <summary>With fewer pairs, one pair more or less moves the ratio by over a tenth.</summary>
    private const int FewPairs = 10;

    public RelativeIsotopeRatio Measure(IonImageClustering analysis, Work work)
    {
        var (matrix, members) = (analysis.Source, analysis.Members);
        var pairs = Find(matrix, work);
        var sizes = analysis.Groups.Where(group => !group.IsNoise).Select(group => (double)group.Count).ToList();
        var together = pairs.Count(pair => !members[pair.Light].IsNoise && members[pair.Light].Cluster == members[pair.Heavy].Cluster);
        var ratio = new RelativeIsotopeRatio(analysis)
        {
            Fraction = pairs.Length > 0 ? (double)together / pairs.Length : null,
            ExpectedFraction = sizes.Sum(size => size * (size - 1)) / Math.Max(1, members.Count * (members.Count - 1.0)),
            PairCount = pairs.Length,
            NoiseFraction = (double)members.Count(member => member.IsNoise) / members.Count,
            MeaningfulClusterCount = sizes.Count(size => size > 1),
        };
        WarnOfDoubts(ratio, work);
        return ratio;
    }

    private static void WarnOfDoubts(RelativeIsotopeRatio ratio, Work work)
    {
        const string remedy = "Lower -MinimumCorrelation, or widen -Tolerance.";
        if (ratio.PairCount == 0)
        {
            work.Warn("NoIsotopePairs", $"'{ratio.Dataset}' has no isotope pairs, so there is no ratio. {remedy}");
        }
        else if (ratio.PairCount < FewPairs)
        {
            work.Warn(
                "FewIsotopePairs",
                $"'{ratio.Dataset}' has only {Prose.Count(ratio.PairCount, "isotope pair")}, so its ratio is rough. {remedy}");
        }

        if (ratio.NoiseFraction > Division.MostNoise)
        {
            work.Warn(
                "NoiseInflatesRatio",
                Invariant($"{100 * ratio.NoiseFraction:F0}% of the ions of '{ratio.Dataset}' are noise, which inflates the ratio. ")
                + Invariant($"Compare only clusterings with at most {100 * Division.MostNoise:F0}%: raise -Radius, or drop empty ions first."));
        }
    }

    private (int Light, int Heavy)[] Find(PeakMatrix matrix, Work work)
    {
        var (axis, found) = (matrix.Data.Mz, new List<(int, int)>[matrix.IonCount]);
        (ColumnReader Light, ColumnReader Heavy) NewReaders() => (new(matrix), new(matrix));
        work.For("Finding isotope pairs", axis.Length, NewReaders, (light, readers) =>
        {
            var mz = axis[light] + Spacing;
            var (first, count) = MzSearch.Within(axis, mz, Math.Max(matrix.DaltonsAt(mz, Tolerance), Tolerance is null ? UsualDaltons : 0));
            bool IsAlike(int heavy) => Sums.Pearson(readers.Light.Read(light), readers.Heavy.Read(heavy)) >= MinimumCorrelation;
            found[light] = [.. Enumerable.Range(first, count).Where(heavy => heavy > light && IsAlike(heavy)).Select(heavy => (light, heavy))];
        });
        return [.. found.SelectMany(pairs => pairs)];
    }
}
