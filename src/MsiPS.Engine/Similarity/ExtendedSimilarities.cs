using MsiPS.Engine.Similarity.Groups;
using MsiPS.Engine.Similarity.Indices;

namespace MsiPS.Engine.Similarity;

/// <summary>The extended similarity of each group of pixels (Ellin et al. 2024, Figs. 6 and 7).</summary>
internal static class ExtendedSimilarities
{
    public static IReadOnlyList<ExtendedSimilarity> Measure(PeakMatrix matrix, SimilarityOptions options, SimilarityIndex[] indices, Work work)
    {
        using var grouped = GroupedSpectra.Open(matrix, options, [options.Percent], work);
        if (grouped.Groups.Length == 0)
        {
            return [];
        }

        LabelGroups.WarnOfUnequalSizes(matrix, grouped.Groups, work);
        var swept = grouped.Sweep([options.IntensityThreshold], group => [group.Pixels.Length], counters => counters);
        var countersOf = Enumerable.Range(0, grouped.Groups.Length).ToDictionary(i => grouped.Groups[i], i => swept[i, 0, 0]);
        var rows = new List<ExtendedSimilarity>();
        foreach (var (index, grouping) in indices.Distinct().SelectMany(index => grouped.Groupings.Select(grouping => (index, grouping))))
        {
            var curves = Array.ConvertAll(grouping.Groups, group => IndexFormulas.Curve(index, countersOf[group], options.WeightedDenominator));
            var means = Array.ConvertAll(curves, IndexFormulas.Mean);
            rows.AddRange(grouping.Groups.Select((group, i) => new ExtendedSimilarity(matrix, grouping, group, rows)
            {
                Index = index,
                Similarity = means[i],
                HasVShape = grouping.Component is null ? null : GroupSimilarities.IfComplete(means)?.HasVShape,
                Normalization = options.Normalization,
                IntensityThreshold = options.IntensityThreshold,
                CoincidenceThreshold = Array.AsReadOnly(grouped.Rule(group.Pixels.Length).Thresholds),
                Curve = Array.AsReadOnly(curves[i]),
            }));
        }

        var advice = grouped.Fingerprinter.AdviceBelow(options.IntensityThreshold);
        WarnOfEmptyCounters(matrix, [.. countersOf.Values.SelectMany(counters => counters)], advice, work);
        WarnOfUndefined(matrix, rows, work);
        return rows;
    }

    private static void WarnOfEmptyCounters(PeakMatrix matrix, Counters[] all, string advice, Work work)
    {
        if (all.All(counters => counters.Plain.Ones == 0) && all.Any(counters => counters.Plain.Zeros > 0))
        {
            work.Warn("NoSharedBits", $"No group of '{matrix.Name}' has a bin that is on in enough of its pixels. {advice}");
        }

        if (all.Any(counters => counters.Plain.Ones > 0 && counters.Weighted.Ones == 0))
        {
            work.Warn(
                "PowerWeightsVanish",
                $"Some groups of '{matrix.Name}' are so large that their power weights round to zero. Try a -PowerBase nearer 1, or smaller groups.");
        }
    }

    private static void WarnOfUndefined(PeakMatrix matrix, List<ExtendedSimilarity> rows, Work work)
    {
        if (rows.FindAll(row => row.Similarity is null) is { Count: > 0 } undefined)
        {
            work.Warn(
                "SimilarityUndefined",
                $"{Prose.List(undefined.Select(row => row.Index.ToString()).Distinct())} "
                + $"would divide by zero in {Prose.Count(undefined.Count, "row")} "
                + $"of '{matrix.Name}', whose bins are all on or all off. Try another -IntensityThreshold, or -Index RussellRao.");
        }
    }
}
