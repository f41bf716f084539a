namespace MsiPS.Engine.MatrixPeaks.Published;

/// <summary>Some of a cluster's peaks, by their indices, and their scores without the others.</summary>
internal sealed record CleanGroup(int[] Peaks, ClusterScores Scores);

/// <summary>
/// Looks for a part of a poorly scoring cluster that scores well alone, by bisecting 2-means on the correlations of its
/// images (Baquer 2020).
/// </summary>
internal static class OverlapSearch
{
    /// <summary>One peak alone always scores 1, so it shows nothing.</summary>
    private const int FewestPeaks = 2;

    /// <summary>Null where the whole cluster scores well, or no part with at least half of its peaks does.</summary>
    public static CleanGroup? FindCleanGroup(
        ClusterPeak[] peaks, double[][] correlations, ClusterScores wholeScores, MatrixSearchOptions options)
    {
        if (ScoresWell(wholeScores, options))
        {
            return null;
        }

        List<int[]> groups = [[.. Enumerable.Range(0, peaks.Length)]];
        while (groups.Count > 0)
        {
            groups = SplitEach(groups, peaks, correlations);
            foreach (var group in groups)
            {
                var scores = ClusterScores.Compute(peaks, correlations, group, options.Distance);
                if (ScoresWell(scores, options))
                {
                    return new CleanGroup(group, scores);
                }
            }
        }

        return null;
    }

    private static bool ScoresWell(ClusterScores scores, MatrixSearchOptions options) =>
        scores.Spectral > options.OverlapThreshold && scores.Spatial > options.OverlapThreshold;

    /// <summary>The parts that are large enough to stand for the cluster, the most abundant first.</summary>
    private static List<int[]> SplitEach(List<int[]> groups, ClusterPeak[] peaks, double[][] correlations) =>
        groups.Where(group => group.Length > FewestPeaks)
            .SelectMany(group => SplitInTwo(group, correlations))
            .Where(part => part.Length >= FewestPeaks && 2 * part.Length >= peaks.Length)
            .OrderByDescending(part => part.Sum(peak => peaks[peak].Abundance))
            .ToList();

    /// <summary>Each peak is the point that its correlations with the group's peaks give.</summary>
    private static IEnumerable<int[]> SplitInTwo(int[] group, double[][] correlations)
    {
        var sides = TwoMeans.Split(Array.ConvertAll(group, peak => correlations[peak].At(group)));
        return Enumerable.Range(0, group.Length).GroupBy(i => sides[i], i => group[i]).Select(side => side.ToArray());
    }
}
