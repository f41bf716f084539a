namespace MsiPS;

/// <summary>What blank subtraction ranks ions by.</summary>
public enum BlankMetric
{
    /// <summary>The mean off the sample, as a share of the strongest ion's there.</summary>
    Intensity,

    /// <summary>The mean off the sample over the ion's noise level.</summary>
    SignalToNoise,

    /// <summary>The mean off the sample over the mean on it.</summary>
    FoldChange,
}
