namespace MsiPS;

/// <summary>What an ion is in its family.</summary>
public enum IonRole
{
    /// <summary>No other ion explains it.</summary>
    Main,

    /// <summary>A further column of a peak that already has one.</summary>
    Twin,

    /// <summary>An artefact of the Fourier transform beside a strong peak.</summary>
    SideLobe,

    /// <summary>A heavier isotope peak of another ion.</summary>
    Isotope,

    /// <summary>Another ion together with a molecule of the MALDI matrix.</summary>
    MatrixAdduct,
}
