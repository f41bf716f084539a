namespace MsiPS;

/// <summary>A way of ranking matrix clusters.</summary>
public enum AnnotationScore
{
    /// <summary>The evidence rule's score.</summary>
    Evidence,

    /// <summary>The published rule's score: S1 times S2.</summary>
    Published,

    /// <summary>The published spectral score, S1.</summary>
    Spectral,

    /// <summary>The published spatial score, S2.</summary>
    Spatial,

    /// <summary>The off-sample intensity of the cluster's main ion.</summary>
    BlankIntensity,

    /// <summary>That ion's mean off the sample over its mean on it.</summary>
    BlankFoldChange,

    /// <summary>That ion's off-sample signal-to-noise ratio.</summary>
    BlankSignalToNoise,
}
