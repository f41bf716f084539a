namespace MsiPS;

/// <summary>One peak of a computed isotope pattern.</summary>
public sealed class IsotopePatternPeak
{
    internal IsotopePatternPeak()
    {
    }

    /// <summary>The ion's atoms, in Hill order.</summary>
    [TableColumn(28)]
    public string Formula { get; internal init; } = "";

    /// <summary>The ion's signed charge; 0 for a neutral molecule.</summary>
    [TableColumn(6)]
    public int Charge { get; internal init; }

    /// <summary>The peak's m/z, or its mass where the charge is 0.</summary>
    [TableColumn(13, "F5")]
    public double Mz { get; internal init; }

    /// <summary>The peak's abundance, as a percentage of the strongest peak's.</summary>
    [TableColumn(10, "F3")]
    public double Abundance { get; internal init; }
}
