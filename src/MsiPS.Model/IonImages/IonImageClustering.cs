namespace MsiPS;

/// <summary>One whole run of Group-IonImage, which each of its groups and members remembers.</summary>
internal sealed class IonImageClustering
{
    public required PeakMatrix Source { get; init; }

    public required IonImageRepresentation Representation { get; init; }

    public required ClusteringAlgorithm Algorithm { get; init; }

    /// <summary>Whether the images were set against shuffled pixels, and none did better.</summary>
    public bool LacksStructure { get; init; }

    /// <summary>DBSCAN's, in UMAP coordinates.</summary>
    public double? Radius { get; init; }

    /// <summary>Null for fewer than two clusters.</summary>
    public double? Silhouette { get; init; }

    /// <summary>By falling size, with the noise group last.</summary>
    public IReadOnlyList<IonImageGroup> Groups { get; set; } = [];

    /// <summary>One for each ion of the matrix, in its order.</summary>
    public IReadOnlyList<IonImageMember> Members { get; set; } = [];
}
