using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Embedding;

namespace MsiPS.Engine.IonImages;

/// <summary>How the vectors of ion images are divided into groups.</summary>
internal sealed record GroupingOptions
{
    public static readonly GroupingOptions Default = new();

    public ClusteringAlgorithm Algorithm { get; init; } = ClusteringAlgorithm.KMeans;

    public GroupingRule Rule { get; init; } = GroupingRule.Evidence;

    /// <summary>For k-means. Null chooses it from the data.</summary>
    public int? Count { get; init; }

    /// <summary>For DBSCAN, in UMAP coordinates. Null chooses it from the data.</summary>
    public double? Radius { get; init; }

    /// <summary>
    /// For DBSCAN: the ions, itself included, that an ion needs within the radius to start a cluster. A lower number
    /// lets the two or three isotope peaks of one compound start a cluster, and a higher one loses small families.
    /// </summary>
    public int MinimumPoints { get; init; } = 4;

    /// <summary>The size of UMAP's neighbourhoods.</summary>
    public int NeighborCount { get; init; } = Umap.DefaultNeighborCount;

    public int Seed { get; init; } = SeededRandom.DefaultSeed;
}
