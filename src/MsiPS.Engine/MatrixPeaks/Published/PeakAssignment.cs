namespace MsiPS.Engine.MatrixPeaks.Published;

/// <summary>Chooses an ion for each computed peak, where several lie within the tolerance.</summary>
internal static class PeakAssignment
{
    /// <summary>
    /// Up to this many combinations are all scored. Their number grows exponentially with the peaks, so beyond it a
    /// local search takes over, which may miss the best.
    /// </summary>
    private const int MostCombinations = 2048;

    /// <summary>The combination that scores best; of equal ones, the first.</summary>
    /// <param name="choices">For each computed peak, the ways of matching it. There is at least one.</param>
    /// <param name="scoreOf">Scores one choice for each peak.</param>
    public static ClusterPeak[] Best(ClusterPeak[][] choices, Func<ClusterPeak[], double> scoreOf)
    {
        var combinationCount = choices.Aggregate(1.0, (product, ofPeak) => product * ofPeak.Length);
        var firstChoices = Array.ConvertAll(choices, ofPeak => ofPeak[0]);
        var best = combinationCount switch
        {
            1 => firstChoices,
            <= MostCombinations => Combinations(choices).MaxBy(scoreOf)!,
            _ => ClimbFrom(firstChoices, choices, scoreOf),
        };
        return Array.ConvertAll(best, peak => HasStrongerRival(peak, best) ? Unmatched(peak) : peak);
    }

    private static IEnumerable<ClusterPeak[]> Combinations(ClusterPeak[][] choices)
    {
        IEnumerable<ClusterPeak[]> combinations = [[]];
        foreach (var ofPeak in choices)
        {
            combinations = combinations.SelectMany(_ => ofPeak, (start, choice) => (ClusterPeak[])[.. start, choice]);
        }

        return combinations;
    }

    /// <summary>Steepest ascent: changes one peak at a time for as long as that helps.</summary>
    private static ClusterPeak[] ClimbFrom(
        ClusterPeak[] current, ClusterPeak[][] choices, Func<ClusterPeak[], double> scoreOf)
    {
        while (true)
        {
            var best = SingleChanges(current, choices).Prepend(current).MaxBy(scoreOf)!;
            if (best == current)
            {
                return current;
            }

            current = best;
        }
    }

    private static IEnumerable<ClusterPeak[]> SingleChanges(ClusterPeak[] peaks, ClusterPeak[][] choices)
    {
        for (var i = 0; i < peaks.Length; i++)
        {
            foreach (var choice in choices[i])
            {
                ClusterPeak[] changed = [.. peaks];
                changed[i] = choice;
                yield return changed;
            }
        }
    }

    /// <summary>Resolved fine structure may put two peaks on one ion, which then stands for the stronger.</summary>
    private static bool HasStrongerRival(ClusterPeak peak, ClusterPeak[] peaks) =>
        peak.Ion is not null && peaks.Any(other => other.Ion == peak.Ion && other.Abundance > peak.Abundance);

    private static ClusterPeak Unmatched(ClusterPeak peak) =>
        peak with { Ion = null, Mean = 0, Status = MatrixPeakStatus.NotMatrix };
}
