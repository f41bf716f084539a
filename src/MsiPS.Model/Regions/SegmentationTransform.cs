namespace MsiPS;

/// <summary>What is done to the intensities before pixels are clustered.</summary>
public enum SegmentationTransform
{
    /// <summary>Each ion's logarithm, so that weak ions count too. What is only noise is weighted down.</summary>
    Log,

    /// <summary>Nothing: k-means on the intensities, in which strong ions weigh most.</summary>
    None,
}
