using System.Numerics;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Engine.IonImages;

/// <summary>Chooses DBSCAN's radius, which the paper sets by eye.</summary>
internal static class DbscanRadius
{
    // Each radius costs a run of DBSCAN. Fewer would step over narrow optima.
    private const int RadiiTriedByFamilies = 32;
    private const int RadiiTriedBySilhouette = 24;

    /// <summary>Radii are rounded, so that the reported one can be typed in to repeat the answer.</summary>
    private const int RadiusDecimals = 3;

    /// <summary>UMAP packs the points of one spot about this closely, so a smaller radius would split copies.</summary>
    private const double SmallestRadius = 0.05;

    /// <summary>Some splitting is the price of keeping families apart, but more than this hides them.</summary>
    private const int MostClustersPerFamily = 2;

    /// <summary>The best silhouette itself often joins related patterns, so this share of it is enough.</summary>
    private const double GoodShareOfBest = 0.7;

    /// <summary>
    /// The radius whose clusters agree best with the families. The layout alone cannot tell, since UMAP draws clumps
    /// within one pattern too.
    /// </summary>
    public static double ByFamilies(Dbscan dbscan, Vector3[] layout, int[] families, Work work)
    {
        var reach = layout.Max(point => Vector3.Distance(point, layout[0]));
        var radii = CandidateRadii(dbscan, reach, RadiiTriedByFamilies);
        var mostClusters = MostClustersPerFamily * families.Distinct().Count();
        var disagreements = new double[radii.Length];
        work.For("Choosing the radius", radii.Length, i =>
        {
            var clusters = dbscan.Clusters(radii[i], work);
            var clusterCount = clusters.Max() + 1;
            disagreements[i] = clusterCount <= mostClusters ? Disagreement(clusters, families) : double.MaxValue;
        });
        return radii[Array.IndexOf(disagreements, disagreements.Min())];
    }

    /// <summary>The smallest radius with a good silhouette. It splits families, but keeps close ones apart.</summary>
    public static double BySilhouette(Dbscan dbscan, Func<int[], double> silhouetteOf, Work work)
    {
        var radii = CandidateRadii(dbscan, dbscan.CoreDistances.Max(), RadiiTriedBySilhouette);
        var scores = new double[radii.Length];
        work.For("Choosing the radius", radii.Length, i => scores[i] = silhouetteOf(dbscan.Clusters(radii[i], work)));

        var best = scores.Max();
        return best > 0 ? radii[Array.FindIndex(scores, score => score >= GoodShareOfBest * best)] : radii[^1];
    }

    /// <summary>The variation of information (Meilă 2007). Each rejected point is a cluster of its own.</summary>
    private static double Disagreement(int[] clusters, int[] families)
    {
        int[] labels = [.. clusters.Select((cluster, point) => cluster == Dbscan.Noise ? ~point : cluster)];
        return (2 * Entropy(labels.Zip(families))) - Entropy(labels) - Entropy(families);
    }

    private static double Entropy<T>(IEnumerable<T> labels)
    {
        double[] sizes = [.. labels.GroupBy(label => label).Select(members => members.Count())];
        var total = sizes.Sum();
        return -sizes.Sum(size => size / total * Math.Log(size / total));
    }

    /// <summary>A geometric series from the radius that leaves little enough noise to twice the reach.</summary>
    private static double[] CandidateRadii(Dbscan dbscan, double reach, int count)
    {
        var coreDistances = dbscan.CoreDistances.Select(distance => (double)distance);
        var smallest = Math.Max(SmallestRadius, Quantiles.At(coreDistances, 1 - Partition.MostNoiseFraction));
        var largest = 2 * Math.Max(smallest, reach);

        var radii = new double[count];
        for (var i = 0; i < radii.Length; i++)
        {
            var radius = smallest * Math.Pow(largest / smallest, i / (count - 1.0));
            radii[i] = Math.Round(radius, RadiusDecimals);
        }

        return radii;
    }
}
