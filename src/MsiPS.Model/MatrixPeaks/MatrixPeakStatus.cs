namespace MsiPS;

/// <summary>What an ion has to do with the matrix.</summary>
public enum MatrixPeakStatus
{
    /// <summary>It belongs to no cluster that is present.</summary>
    NotMatrix,

    /// <summary>It is a peak of a cluster, and nothing else.</summary>
    Matrix,

    /// <summary>It is a peak of a cluster, but another ion shares it. Removal keeps it.</summary>
    Overlapped,
}
