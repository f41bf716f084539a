namespace MsiPS.Engine.KeyIons;

/// <summary>The choices of a key ion analysis, with their defaults.</summary>
internal sealed record KeyIonOptions
{
    public static KeyIonOptions Default { get; } = new();

    public string By { get; init; } = Label.Region;

    /// <summary>The regions whose rows are wanted; null for all. It does not change the cut-offs.</summary>
    public string[]? Regions { get; init; }

    public string[]? Versus { get; init; }

    public KeyIonScope[] Scopes { get; init; } = [KeyIonScope.Pair, KeyIonScope.Absolute];

    public KeyIonRule Rule { get; init; } = KeyIonRule.Evidence;

    public double NullThreshold { get; init; }

    public bool KeepNull { get; init; }

    public Percentiles Percentiles { get; init; } = Percentiles.From([1]);

    /// <summary>With the next, it keeps the percentiles from calling a fixed share of the ions in noise.</summary>
    public double MinimumFoldChange { get; init; } = 1.5;

    /// <summary>Between the null fractions of the two sides.</summary>
    public double MinimumDetectionDifference { get; init; } = 0.1;

    /// <summary>The label whose values are the replicates; null for Sample, where there is one.</summary>
    public string? Replicate { get; init; }

    /// <summary>Where given, calls rest on the replicates and not on the percentiles.</summary>
    public double? MaximumQValue { get; init; }

    public bool All { get; init; }

    /// <summary>Values up to this one are null. As a float32, so that a stored 0.1 is at most a typed 0.1.</summary>
    public float LargestNull => KeepNull ? float.NegativeInfinity : (float)NullThreshold;
}

/// <summary>The upper tails, in percent, that the cut-offs leave.</summary>
internal sealed record Percentiles(double NullRatio, double ZScore, double FoldChange)
{
    /// <summary>From all three, or from the null ratio's alone, when the others are ten times its root.</summary>
    public static Percentiles From(double[] percents)
    {
        var areInRange = percents.All(percent => percent is > 0 and <= 100);
        if (!areInRange || percents.Length is not (1 or 3))
        {
            throw new MsiException(
                "PercentileInvalid",
                ErrorKind.InvalidArgument,
                "-Percentile takes one number or three (null ratio, rank test, fold change), "
                + "each above 0 and at most 100, as in 1, 10, 10.");
        }

        if (percents.Length == 3)
        {
            return new Percentiles(percents[0], percents[1], percents[2]);
        }

        // Two independent tails of 10√P percent leave P percent together, as much as the null ratio's.
        var volcanoPercent = 10 * Math.Sqrt(percents[0]);
        return new Percentiles(percents[0], volcanoPercent, volcanoPercent);
    }
}
