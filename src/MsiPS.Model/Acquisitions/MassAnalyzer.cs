namespace MsiPS;

/// <summary>The kind of instrument that a phantom imitates.</summary>
public enum MassAnalyzer
{
    /// <summary>Profiles share one axis, and have a baseline and noise everywhere.</summary>
    TimeOfFlight,

    /// <summary>Profiles have narrow peaks with zeros between them, and each has its own axis.</summary>
    Orbitrap,
}
