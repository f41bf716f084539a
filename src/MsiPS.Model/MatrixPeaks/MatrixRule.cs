namespace MsiPS;

/// <summary>How it is decided that a matrix cluster is present.</summary>
public enum MatrixRule
{
    /// <summary>
    /// Mass accuracy, detectable isotope peaks and likeness to the family's images, with a q-value from decoys.
    /// </summary>
    Evidence,

    /// <summary>The product of the spectral and the spatial score (Baquer 2020).</summary>
    Published,
}
