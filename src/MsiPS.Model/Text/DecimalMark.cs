namespace MsiPS;

/// <summary>What stands between a number's whole part and its fraction in a table.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}
