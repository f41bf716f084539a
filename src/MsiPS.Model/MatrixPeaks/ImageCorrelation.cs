namespace MsiPS;

/// <summary>The measure of likeness between two ion images.</summary>
public enum ImageCorrelation
{
    /// <summary>Pearson's correlation of the intensities.</summary>
    Pearson,

    /// <summary>Pearson's correlation of their mid-ranks.</summary>
    Spearman,

    /// <summary>The cosine of the angle between the uncentred images.</summary>
    Cosine,
}
