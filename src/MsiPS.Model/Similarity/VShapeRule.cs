namespace MsiPS;

/// <summary>When a principal component counts as having a "V".</summary>
public enum VShapeRule
{
    /// <summary>Both ends are more alike than the middle, and the component beats shuffled data.</summary>
    Evidence,

    /// <summary>As in Ellin et al. 2024: both ends are more alike than the middle, as often in noise.</summary>
    Published,
}
