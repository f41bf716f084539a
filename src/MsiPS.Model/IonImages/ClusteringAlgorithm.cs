namespace MsiPS;

/// <summary>How ion images are divided into groups.</summary>
public enum ClusteringAlgorithm
{
    /// <summary>k-means. Every image that shows a pattern joins a group.</summary>
    KMeans,

    /// <summary>
    /// UMAP into three dimensions by cosine distance, then DBSCAN, whose rejects join the noise group.
    /// </summary>
    UmapDbscan,
}
