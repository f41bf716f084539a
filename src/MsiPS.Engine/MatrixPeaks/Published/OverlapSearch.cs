namespace MsiPS.Engine.MatrixPeaks.Published;

/// <summary>Looks for a part of a poorly scoring cluster that scores well alone, by bisecting 2-means (Baquer 2020).</summary>
internal static class OverlapSearch
{
    /// <summary>Null where the whole cluster scores well, or no part of at least half its peaks does.</summary>
    public static (int[] Peaks, ClusterScores Scores)? CleanGroup(
        ClusterPeak[] peaks, double[][] correlations, ClusterScores whole, MatrixSearchOptions options)
    {
        List<int[]> groups = IsGood(whole) ? [] : [[.. Enumerable.Range(0, peaks.Length)]];
        while (groups.Count > 0)
        {
            groups =
            [
                .. groups.Where(group => group.Length > 2)
                    .SelectMany(group => Split(group, correlations))
                    .Where(group => group.Length >= 2 && 2 * group.Length >= peaks.Length)
                    .OrderByDescending(group => group.Sum(i => peaks[i].Abundance)),
            ];
            foreach (var group in groups)
            {
                if (ClusterScores.Compute(peaks, correlations, group, options.Distance) is var scores && IsGood(scores))
                {
                    return (group, scores);
                }
            }
        }

        return null;

        bool IsGood(ClusterScores scores) => scores.Spectral > options.OverlapThreshold && scores.Spatial > options.OverlapThreshold;
    }

    private static IEnumerable<int[]> Split(int[] group, double[][] correlations)
    {
        var sides = TwoMeans.Split(Array.ConvertAll(group, i => correlations[i].At(group)));
        return Enumerable.Range(0, group.Length).GroupBy(i => sides[i], i => group[i]).Select(side => side.ToArray());
    }
}
