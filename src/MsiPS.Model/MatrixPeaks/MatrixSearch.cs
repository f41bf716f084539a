namespace MsiPS;

/// <summary>One whole search for a matrix's clusters, which each of its rows remembers.</summary>
internal sealed class MatrixSearch
{
    public required PeakMatrix Source { get; init; }

    /// <summary>The preset's name, or the formula; empty where -Matrix Auto found none.</summary>
    public required string MatrixName { get; init; }

    /// <summary>Why -Matrix Auto chose that matrix; null where the user named it.</summary>
    public string? MatrixReason { get; set; }

    public required MatrixRule Rule { get; init; }

    public required MassTolerance Tolerance { get; init; }

    /// <summary>The systematic mass error that <see cref="Tolerance"/> was centred on.</summary>
    public double OffsetPpm { get; init; }

    /// <summary>
    /// The log Bayes factor of the matrix against chance and rival matrices; clusters are present from about 7. It
    /// compares searches for different matrices in one sample, and is 0 under the published rule.
    /// </summary>
    public double FamilyEvidence { get; init; }

    /// <summary>A present cluster scores above it.</summary>
    public required double MinimumScore { get; init; }

    /// <summary>Null under the published rule.</summary>
    public double? MaximumQValue { get; init; }

    /// <summary>
    /// Every candidate by rising m/z, present or not. The near misses are those with a peak that are not present.
    /// </summary>
    public IReadOnlyList<MatrixCluster> Clusters { get; set; } = [];
}
