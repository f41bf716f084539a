namespace MsiPS;

/// <summary>How key ions are called from their pixels.</summary>
public enum KeyIonRule
{
    /// <summary>
    /// By the percentiles, and by a large effect in a region of any size. Either must be beyond chance.
    /// </summary>
    Evidence,

    /// <summary>By the percentiles of del Castillo et al. 2019 and the two minimums alone.</summary>
    Published,
}
