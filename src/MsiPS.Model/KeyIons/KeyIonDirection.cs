namespace MsiPS;

/// <summary>How an ion stands in a region against what it is compared with.</summary>
public enum KeyIonDirection
{
    /// <summary>Not called.</summary>
    None,

    /// <summary>Stronger, or more often detected, in the region.</summary>
    Up,

    /// <summary>Weaker, or less often detected, in the region.</summary>
    Down,
}
