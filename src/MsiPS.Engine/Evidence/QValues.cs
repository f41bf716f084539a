using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence;

/// <summary>A target's q-value, and the counts behind it.</summary>
/// <param name="Value">The lowest estimated false discovery rate at which the target is accepted.</param>
/// <param name="Targets">The targets that score at least as well, with this one.</param>
/// <param name="Decoys">The decoys of all sets that do.</param>
internal readonly record struct QValue(double Value, int Targets, int Decoys);

/// <summary>Target-decoy q-values.</summary>
internal static class QValues
{
    /// <summary>
    /// At each score the false discovery rate is (decoys + 1) / sets / targets, counting those that score at least as
    /// well. The one further decoy keeps a score that no decoy reaches from claiming certainty.
    /// </summary>
    /// <param name="targetScores">Higher is better. The q-values come in the same order.</param>
    /// <param name="decoyScores">Those of all sets together.</param>
    /// <param name="decoySetCount">The number of decoys that were made of each target.</param>
    /// <param name="leastRateAt">A floor under the rate at a score, where more is known than the counts.</param>
    public static QValue[] Estimate(
        IReadOnlyList<double> targetScores,
        IEnumerable<double> decoyScores,
        int decoySetCount,
        Func<double, double>? leastRateAt = null)
    {
        int[] worstFirst = [.. Enumerable.Range(0, targetScores.Count).OrderBy(target => targetScores[target])];
        var sortedTargets = Array.ConvertAll(worstFirst, target => targetScores[target]);
        double[] sortedDecoys = [.. decoyScores.OrderBy(score => score)];

        var qValues = new QValue[worstFirst.Length];
        var lowestRate = 1.0;
        foreach (var target in worstFirst)
        {
            var score = targetScores[target];
            var targets = CountAtLeast(sortedTargets, score);
            var decoys = CountAtLeast(sortedDecoys, score);
            var rate = Math.Max((decoys + 1.0) / decoySetCount / targets, leastRateAt?.Invoke(score) ?? 0);

            // Every lower threshold accepts this target too, so it gets the lowest of their rates.
            lowestRate = Math.Min(lowestRate, rate);
            qValues[target] = new QValue(lowestRate, targets, decoys);
        }

        return qValues;
    }

    private static int CountAtLeast(double[] ascending, double score) =>
        ascending.Length - MzSearch.FirstAtLeast(ascending, score);
}
