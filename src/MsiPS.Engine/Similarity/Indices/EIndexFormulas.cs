namespace MsiPS.Engine.Similarity.Indices;

/// <summary>Combines the components' contrasts ε into one E-index (Ellin et al. 2024).</summary>
internal static class EIndexFormulas
{
    /// <summary>Null where any contrast is undefined, or where the squared weights cancel.</summary>
    public static double? Combine(double?[] contrasts, ComponentWeight weight)
    {
        if (contrasts.Contains(null))
        {
            return null;
        }

        double[] defined = [.. contrasts.OfType<double>()];
        var eIndex = weight switch
        {
            ComponentWeight.Rank => WeightedByRank(defined),
            ComponentWeight.Squared => WeightedByOwnValue(defined),
            _ => defined.Average(),
        };
        return double.IsFinite(eIndex) ? eIndex : null;
    }

    /// <summary>Of m components, the first has the weight m and the last the weight 1.</summary>
    private static double WeightedByRank(double[] contrasts)
    {
        var count = contrasts.Length;
        var weightedSum = contrasts.Select((contrast, i) => (count - i) * contrast).Sum();
        var sumOfWeights = count * (count + 1) / 2.0;
        return weightedSum / sumOfWeights;
    }

    /// <summary>Σ|ε|·ε / Σε.</summary>
    private static double WeightedByOwnValue(double[] contrasts) =>
        contrasts.Sum(contrast => Math.Abs(contrast) * contrast) / contrasts.Sum();
}
