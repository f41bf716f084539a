namespace MsiPS;

/// <summary>How intensities become colours. Equal steps in value look like equal steps in colour.</summary>
public enum ColorMap
{
    /// <summary>Dark violet through green to yellow.</summary>
    Viridis,

    /// <summary>Black through purple to pale yellow.</summary>
    Magma,

    /// <summary>Black through red to yellow.</summary>
    Inferno,

    /// <summary>Blue through pink to yellow.</summary>
    Plasma,

    /// <summary>Blue to yellow, alike with and without a red-green deficiency.</summary>
    Cividis,

    /// <summary>Black to white.</summary>
    Gray,

    /// <summary>Blue through white to red, for values on both sides of zero.</summary>
    BlueRed,
}
