using MsiPS.Engine.Evidence;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>The q-values of the candidates that kept their ion in the competition.</summary>
internal static class ClusterQValues
{
    /// <summary>
    /// Many sure clusters would make room for a few hopeless ones within any q-value, and removing those costs real
    /// compounds. So a q-value is never below this share of the candidate's own odds against: at the default
    /// threshold, one that is more likely wrong than right stays out.
    /// </summary>
    private const double ShareOfOddsAgainst = MatrixSearchOptions.DefaultMaximumQValue;

    public static Dictionary<ClusterMatch, QValue> Estimate(ClusterMatch[] candidates, ClusterMatch[] decoys)
    {
        var targets = Array.FindAll(candidates, match => match.BeatenBy is null);
        var qValues = QValues.Estimate(
            Array.ConvertAll(targets, match => match.LogOdds),
            decoys.Where(decoy => decoy.BeatenBy is null).Select(decoy => decoy.LogOdds),
            Decoys.SetCount,
            leastRateAt: logOdds => ShareOfOddsAgainst * Math.Exp(-logOdds));
        return Enumerable.Range(0, targets.Length).ToDictionary(i => targets[i], i => qValues[i]);
    }
}
