namespace MsiPS.Engine.Import.Picking;

/// <summary>The first value at which the running weight reaches a share of all weight, with no interpolation.</summary>
internal static class WeightedQuantile
{
    public static double OfAscending(double[] values, double[] weights, double share)
    {
        var remaining = share * weights.Sum();
        for (var i = 0; i < values.Length; i++)
        {
            remaining -= weights[i];
            if (remaining <= 0)
            {
                return values[i];
            }
        }

        return values[^1];
    }

    /// <summary>Reorders both arrays.</summary>
    public static double Median(double[] values, double[] weights)
    {
        Array.Sort(values, weights);
        return OfAscending(values, weights, 0.5);
    }
}
