namespace MsiPS;

/// <summary>
/// How much a bin counts for extended similarity, by the margin Δ between its ones and zeros among n fingerprints.
/// </summary>
public enum CounterWeight
{
    /// <summary>A similar bin counts |Δ|/n.</summary>
    Fraction,

    /// <summary>A similar bin counts b^−(n − |Δ|), so that near unanimity decides.</summary>
    Power,

    /// <summary>Every bin counts 1.</summary>
    None,
}
