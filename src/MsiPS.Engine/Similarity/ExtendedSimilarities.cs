using MsiPS.Engine.Similarity.Groups;
using MsiPS.Engine.Similarity.Indices;

namespace MsiPS.Engine.Similarity;

/// <summary>The extended similarity of each group of pixels (Ellin et al. 2024, Figs. 6 and 7).</summary>
internal static class ExtendedSimilarities
{
    public static IReadOnlyList<ExtendedSimilarity> Measure(
        PeakMatrix matrix, SimilarityOptions options, SimilarityIndex[] indices, Work work)
    {
        using var grouped = GroupedSpectra.Open(matrix, options, [options.Percent], work);
        if (grouped.Groups.Length == 0)
        {
            return [];
        }

        LabelGroups.WarnOfUnequalSizes(matrix, grouped.Groups, work);
        var countersByGroup = CountBins(grouped, options.IntensityThreshold);
        var beatChance = ComponentEvidence.BeatsChance(matrix, grouped.Groupings, options.Rule, work);

        var rows = new List<ExtendedSimilarity>();
        foreach (var index in indices.Distinct())
        {
            for (var i = 0; i < beatChance.Length; i++)
            {
                AddRows(index, grouped.Groupings[i], beatChance[i]);
            }
        }

        Counters[] allCounters = [.. countersByGroup.Values.SelectMany(counters => counters)];
        var advice = grouped.Fingerprinter.AdviceBelow(options.IntensityThreshold);
        WarnOfEmptyCounters(matrix, allCounters, advice, work);
        WarnOfUndefined(matrix, rows, work);
        return rows;

        void AddRows(SimilarityIndex index, PixelGrouping grouping, bool? beatsChance)
        {
            var curves = Array.ConvertAll(
                grouping.Groups,
                group => IndexFormulas.Curve(index, countersByGroup[group], options.WeightedDenominator));
            var means = Array.ConvertAll(curves, IndexFormulas.Mean);
            var similarities = grouping.Component is null ? null : GroupSimilarities.IfComplete(means);

            rows.AddRange(grouping.Groups.Select((group, i) => new ExtendedSimilarity(matrix, grouping, group, rows)
            {
                Index = index,
                Similarity = means[i],
                HasVShape = similarities?.HasVShape(beatsChance),
                BeatsChance = beatsChance,
                Normalization = options.Normalization,
                IntensityThreshold = options.IntensityThreshold,
                CoincidenceThreshold = Array.AsReadOnly(grouped.RuleFor(group.Pixels.Length).Thresholds),
                Curve = Array.AsReadOnly(curves[i]),
            }));
        }
    }

    /// <summary>Each whole group's counters, at every coincidence threshold.</summary>
    private static Dictionary<PixelGroup, Counters[]> CountBins(GroupedSpectra grouped, double intensityThreshold)
    {
        // A sweep over one intensity threshold and one size.
        var swept = grouped.Sweep([intensityThreshold], group => [group.Pixels.Length], counters => counters);
        return Enumerable.Range(0, grouped.Groups.Length).ToDictionary(i => grouped.Groups[i], i => swept[i, 0, 0]);
    }

    private static void WarnOfEmptyCounters(PeakMatrix matrix, Counters[] allCounters, string advice, Work work)
    {
        var hasSharedOnes = allCounters.Any(counters => counters.Plain.Ones > 0);
        var hasSharedZeros = allCounters.Any(counters => counters.Plain.Zeros > 0);
        if (hasSharedZeros && !hasSharedOnes)
        {
            work.Warn(
                "NoSharedBits",
                $"No group of '{matrix.Name}' has a bin that is on in enough of its pixels. {advice}");
        }

        if (allCounters.Any(counters => counters.Plain.Ones > 0 && counters.Weighted.Ones == 0))
        {
            work.Warn(
                "PowerWeightsVanish",
                $"Some groups of '{matrix.Name}' are so large that their power weights round to zero. "
                + "Try a -PowerBase nearer 1, or smaller groups.");
        }
    }

    private static void WarnOfUndefined(PeakMatrix matrix, List<ExtendedSimilarity> rows, Work work)
    {
        var undefined = rows.FindAll(row => row.Similarity is null);
        if (undefined.Count == 0)
        {
            return;
        }

        var indexNames = Prose.List(undefined.Select(row => row.Index.ToString()).Distinct());
        work.Warn(
            "SimilarityUndefined",
            $"{indexNames} would divide by zero in {Prose.Count(undefined.Count, "row")} of '{matrix.Name}', "
            + "whose bins are all on or all off. Try another -IntensityThreshold, or -Index RussellRao.");
    }
}
