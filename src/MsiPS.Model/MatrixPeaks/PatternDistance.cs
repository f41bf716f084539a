namespace MsiPS;

/// <summary>The distance between a computed and a measured isotope pattern, each scaled to a maximum of 1.</summary>
public enum PatternDistance
{
    /// <summary>The root of the sum of squared differences.</summary>
    Euclidean,

    /// <summary>The sum of absolute differences.</summary>
    Manhattan,

    /// <summary>The largest absolute difference.</summary>
    Maximum,

    /// <summary>One minus the cosine of the angle between them.</summary>
    Cosine,
}
