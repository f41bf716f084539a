namespace MsiPS;

/// <summary>Whether a key ion has a spatial p-value, or why it has none.</summary>
public enum SpatialTestStatus
{
    /// <summary>It has one.</summary>
    Tested,

    /// <summary>The regions were computed from the same ions, so they were chosen to differ.</summary>
    RegionsFromSameIons,

    /// <summary>The pixels lie in several samples or z planes, and the test is one within a section.</summary>
    SeveralSections,

    /// <summary>The pixels have no positions.</summary>
    PositionsUnknown,

    /// <summary>The label has too many values for all their pairs to be tested.</summary>
    TooManyRegions,

    /// <summary>The ion is the same in all compared pixels, or those are fewer than three.</summary>
    NoVariation,
}
