namespace MsiPS;

/// <summary>How a file stores its spectra.</summary>
public enum SpectrumType
{
    /// <summary>The file does not say.</summary>
    Unknown,

    /// <summary>One point for each peak.</summary>
    Centroid,

    /// <summary>The sampled signal, several points across each peak.</summary>
    Profile,
}
