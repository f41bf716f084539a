namespace MsiPS;

/// <summary>What an ion's intensity measures. The kinds differ by factors that change along m/z.</summary>
internal enum IntensityKind
{
    /// <summary>The height of a peak that was picked from a profile.</summary>
    Height,

    /// <summary>The counts of a peak that was picked from a profile.</summary>
    Area,

    /// <summary>Whatever the program that wrote the centroids measured.</summary>
    Centroid,

    /// <summary>The sum of a profile's points in a fixed bin, with their baseline.</summary>
    BinnedProfile,

    /// <summary>The sum of the centroids in a fixed bin.</summary>
    BinnedCentroids,
}
