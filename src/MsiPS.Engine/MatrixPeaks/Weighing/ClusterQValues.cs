using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>A candidate's q-value, and the counts behind it.</summary>
/// <param name="Value">The estimated share of false clusters.</param>
/// <param name="Candidates">The candidates that score at least as well.</param>
/// <param name="Decoys">The decoys of all sets that do.</param>
internal readonly record struct QValue(double Value, int Candidates, int Decoys);

/// <summary>Target-decoy q-values that err on the safe side.</summary>
internal static class ClusterQValues
{
    /// <summary>
    /// Many sure clusters would make room for a few hopeless ones within any q-value, and removing those costs real compounds. So a q-value
    /// is never below this share of the candidate's own odds against: at the default, one that is more likely wrong than right stays out.
    /// </summary>
    private const double ShareOfOddsAgainst = MatrixSearchOptions.DefaultMaximumQValue;

    /// <summary>
    /// For the candidates that keep their ion. One decoy more than was seen is counted, so that seeing none never claims certainty.
    /// </summary>
    public static Dictionary<ClusterMatch, QValue> Estimate(IEnumerable<ClusterMatch> candidates, IEnumerable<ClusterMatch> decoys)
    {
        ClusterMatch[] rising = [.. candidates.Where(match => match.BeatenBy is null).OrderBy(match => match.LogOdds)];
        var scores = Array.ConvertAll(rising, match => match.LogOdds);
        double[] chance = [.. decoys.Where(decoy => decoy.BeatenBy is null).Select(decoy => decoy.LogOdds).OrderBy(score => score)];
        var values = new Dictionary<ClusterMatch, QValue>();
        var lowest = 1.0;
        foreach (var match in rising)
        {
            var (found, byChance) = (CountAtLeast(scores, match.LogOdds), CountAtLeast(chance, match.LogOdds));
            lowest = Math.Min(lowest, Math.Max((byChance + 1.0) / Decoys.SetCount / found, ShareOfOddsAgainst * Math.Exp(-match.LogOdds)));
            values[match] = new(lowest, found, byChance);
        }

        return values;
    }

    private static int CountAtLeast(double[] rising, double score) => rising.Length - MzSearch.FirstAtLeast(rising, score);
}
