namespace MsiPS.Engine.IonImages;

/// <summary>One value that was tried for a clustering's parameter.</summary>
/// <param name="Value">A count of clusters, or DBSCAN's radius.</param>
/// <param name="Silhouette">The mean silhouette of the clusters that it gave.</param>
internal readonly record struct SilhouetteTrial(double Value, double Silhouette);
