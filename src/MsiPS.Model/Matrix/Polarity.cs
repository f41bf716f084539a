namespace MsiPS;

/// <summary>The sign of the ions that were measured.</summary>
public enum Polarity
{
    /// <summary>The source does not say.</summary>
    Unknown,

    /// <summary>Cations.</summary>
    Positive,

    /// <summary>Anions.</summary>
    Negative,
}
