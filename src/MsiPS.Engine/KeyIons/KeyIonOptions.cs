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

    public double NullThreshold { get; init; }

    public bool KeepNull { get; init; }

    public Percentiles Percentiles { get; init; } = Percentiles.From([1]);

    public double MinimumFoldChange { get; init; } = 1.5;

    public double MinimumDetectionDifference { get; init; } = 0.1;

    /// <summary>The label whose values are the replicates; null for Sample, where there is one.</summary>
    public string? Replicate { get; init; }

    /// <summary>Where given, calls rest on the replicates and not on the percentiles.</summary>
    public double? MaximumQValue { get; init; }

    public bool All { get; init; }

    /// <summary>Values up to this one are null. It is a float32, so that a stored 0.1 is at most a typed 0.1.</summary>
    public float LargestNull => KeepNull ? float.NegativeInfinity : (float)NullThreshold;
}

/// <summary>The upper tails, in percent, that the cut-offs leave.</summary>
internal sealed record Percentiles(double NullRatio, double ZScore, double FoldChange)
{
    /// <summary>From all three, or from the null ratio's alone, when the others are ten times its root.</summary>
    public static Percentiles From(double[] percent) => percent switch
    {
        [> 0 and <= 100 and var z] => new(z, 10 * Math.Sqrt(z), 10 * Math.Sqrt(z)),
        [var z, var v, var fc] when percent.All(each => each is > 0 and <= 100) => new(z, v, fc),
        _ => throw new MsiException(
            "PercentileInvalid",
            ErrorKind.InvalidArgument,
            "-Percentile takes one number or three (null ratio, rank test, fold change), each above 0 and at most 100, as in 1, 10, 10."),
    };
}
