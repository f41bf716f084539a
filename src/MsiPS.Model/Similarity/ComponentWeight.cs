namespace MsiPS;

/// <summary>How the E-index combines the components.</summary>
public enum ComponentWeight
{
    /// <summary>Earlier components weigh more: m, m − 1, down to 1.</summary>
    Rank,

    /// <summary>Each component is weighted by the size of its own value.</summary>
    Squared,

    /// <summary>The plain mean.</summary>
    Equal,
}
