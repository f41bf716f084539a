using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence;

/// <summary>A target's q-value, and the counts behind it.</summary>
/// <param name="Value">The lowest estimated false discovery rate at which the target is accepted.</param>
/// <param name="Targets">The targets that score at least as well, with this one.</param>
/// <param name="Decoys">The decoys of all sets that do.</param>
internal readonly record struct QValue(double Value, int Targets, int Decoys);

/// <summary>A decoy's score, and how many false targets it stands for.</summary>
internal readonly record struct Decoy(double Score, double Weight);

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
        Func<double, double>? leastRateAt = null) =>
        EstimateWeighted(targetScores, decoyScores.Select(score => new Decoy(score, 1)), decoySetCount, leastRateAt);

    /// <summary>The same, where a decoy may count as more or less than one.</summary>
    public static QValue[] EstimateWeighted(
        IReadOnlyList<double> targetScores,
        IEnumerable<Decoy> weightedDecoys,
        int decoySetCount,
        Func<double, double>? leastRateAt)
    {
        int[] worstFirst = [.. Enumerable.Range(0, targetScores.Count).OrderBy(target => targetScores[target])];
        var sortedTargets = Array.ConvertAll(worstFirst, target => targetScores[target]);
        Decoy[] worstDecoyFirst = [.. weightedDecoys.OrderBy(decoy => decoy.Score)];
        var sortedDecoys = Array.ConvertAll(worstDecoyFirst, decoy => decoy.Score);
        var weightOfBest = new double[sortedDecoys.Length + 1];
        for (var count = 1; count <= sortedDecoys.Length; count++)
        {
            weightOfBest[count] = weightOfBest[count - 1] + worstDecoyFirst[^count].Weight;
        }

        var qValues = new QValue[worstFirst.Length];
        var lowestRate = 1.0;
        foreach (var target in worstFirst)
        {
            var score = targetScores[target];
            var targets = CountAtLeast(sortedTargets, score);
            var decoys = CountAtLeast(sortedDecoys, score);
            var rate = Math.Max((weightOfBest[decoys] + 1) / decoySetCount / targets, leastRateAt?.Invoke(score) ?? 0);

            // Every lower threshold accepts this target too, so it gets the lowest of their rates.
            lowestRate = Math.Min(lowestRate, rate);
            qValues[target] = new QValue(lowestRate, targets, decoys);
        }

        return qValues;
    }

    private static int CountAtLeast(double[] ascending, double score) =>
        ascending.Length - MzSearch.FirstAtLeast(ascending, score);
}
