namespace MsiPS;

/// <summary>What a region is compared with.</summary>
public enum KeyIonScope
{
    /// <summary>One other region.</summary>
    Pair,

    /// <summary>Every other region, one by one: a call must hold against each.</summary>
    Absolute,

    /// <summary>All other labelled pixels together.</summary>
    Rest,
}
