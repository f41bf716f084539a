namespace MsiPS;

/// <summary>How the replicates lie in the two sides of a comparison.</summary>
public enum ReplicateDesign
{
    /// <summary>Each replicate belongs to one side, as cases and controls do.</summary>
    Unpaired,

    /// <summary>Each replicate holds both sides, as a section holds two regions.</summary>
    Paired,
}
