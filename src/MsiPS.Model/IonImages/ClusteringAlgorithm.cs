namespace MsiPS;

/// <summary>How ion images are divided into groups.</summary>
public enum ClusteringAlgorithm
{
    /// <summary>k-means by Euclidean distance. Every image that shows anything joins a group.</summary>
    KMeans,

    /// <summary>
    /// UMAP into three dimensions by cosine distance, then DBSCAN, whose rejects join the noise group.
    /// </summary>
    UmapDbscan,
}
