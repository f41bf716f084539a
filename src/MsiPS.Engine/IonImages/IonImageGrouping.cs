using System.Numerics;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.Embedding;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.IonImages;

/// <summary>Finds the spatial patterns among a matrix's ions (Zhang et al. 2021).</summary>
internal static class IonImageGrouping
{
    /// <summary>In fewer pixels, unrelated ions often look alike by chance.</summary>
    private const int FewPixels = 25;

    private const int NoiseNumber = 0;

    public static IonImageClustering Cluster(
        PeakMatrix matrix, Representation representation, GroupingOptions options, Work work)
    {
        var images = ImageVectors.Compute(representation, matrix.IonCount, work);
        var (partition, layout) = DivideAndEmbed(images.Vectors, options, work);
        var clusterNumbers = NumberBySize(partition.Clusters);

        var hasSeveralClusters = clusterNumbers.Any(number => number > 1);
        var analysis = new IonImageClustering
        {
            Source = matrix,
            Representation = representation.Kind,
            Algorithm = options.Algorithm,
            Radius = partition.Radius,
            Silhouette = hasSeveralClusters ? partition.Silhouette : null,
        };
        analysis.Members = CreateMembers(analysis, images, clusterNumbers, layout);
        analysis.Groups = CreateGroups(analysis);

        var clusterCount = analysis.Groups[0].ClusterCount;
        work.Record("ClusterCount", clusterCount);
        if (analysis.Radius is { } radius)
        {
            work.Record("Radius", radius);
        }

        WarnOfShortfall(matrix, images.Ions.Length, clusterCount, options, work);
        return analysis;
    }

    /// <summary>
    /// Also scales the vectors to unit length. k-means takes them before that, and every later step compares angles.
    /// </summary>
    private static (Partition Partition, Vector3[] Layout) DivideAndEmbed(
        float[][] vectors, GroupingOptions options, Work work)
    {
        if (vectors.Length == 0)
        {
            return (new Partition([], Silhouette: 0), []);
        }

        Partition? partition = null;
        if (options.Algorithm == ClusteringAlgorithm.KMeans)
        {
            partition = Partition.ByKMeans(vectors, options, work);
        }

        foreach (var vector in vectors)
        {
            ImageScale.ToUnitLength(vector);
        }

        var layout = Umap.Embed(vectors, work, options.NeighborCount, options.Seed);
        partition ??= Partition.ByDbscan(vectors, layout, options, work);
        return (partition, layout);
    }

    /// <summary>Renumbers the clusters from 1 by falling size, and those of equal size by their lowest m/z.</summary>
    private static int[] NumberBySize(int[] clusters)
    {
        var largestFirst = clusters
            .Where(cluster => cluster != Dbscan.Noise)
            .GroupBy(cluster => cluster)
            .OrderByDescending(members => members.Count());

        var numberOfCluster = new Dictionary<int, int> { [Dbscan.Noise] = NoiseNumber };
        var nextNumber = 1;
        foreach (var members in largestFirst)
        {
            numberOfCluster[members.Key] = nextNumber++;
        }

        return Array.ConvertAll(clusters, cluster => numberOfCluster[cluster]);
    }

    /// <summary>One member for each ion. An ion without a vector is noise, and has no place in the layout.</summary>
    private static IonImageMember[] CreateMembers(
        IonImageClustering analysis, ImageVectors images, int[] clusterNumbers, Vector3[] layout)
    {
        var similarities = CosinesToClusterMeans(images.Vectors, clusterNumbers);
        var members = new IonImageMember[analysis.Source.IonCount];
        for (var i = 0; i < images.Ions.Length; i++)
        {
            members[images.Ions[i]] = new IonImageMember(analysis, images.Ions[i])
            {
                Cluster = clusterNumbers[i],
                Similarity = similarities[i],
                Umap1 = layout[i].X,
                Umap2 = layout[i].Y,
                Umap3 = layout[i].Z,
            };
        }

        for (var ion = 0; ion < members.Length; ion++)
        {
            members[ion] ??= new IonImageMember(analysis, ion);
        }

        return members;
    }

    /// <summary>For each vector, its cosine with the mean of its cluster; null for noise.</summary>
    private static double?[] CosinesToClusterMeans(float[][] unitVectors, int[] clusterNumbers)
    {
        var cosines = new double?[unitVectors.Length];
        var clustered = Enumerable.Range(0, unitVectors.Length).Where(i => clusterNumbers[i] != NoiseNumber);
        foreach (var members in clustered.GroupBy(i => clusterNumbers[i]))
        {
            var sum = new double[unitVectors[0].Length];
            foreach (var i in members)
            {
                Vectors.AddScaled(sum, unitVectors[i], 1);
            }

            var meanDirection = Array.ConvertAll(sum, value => (float)value);
            ImageScale.ToUnitLength(meanDirection);
            foreach (var i in members)
            {
                cosines[i] = Math.Clamp(Sums.OfProducts(unitVectors[i], meanDirection), -1, 1);
            }
        }

        return cosines;
    }

    private static IReadOnlyList<IonImageGroup> CreateGroups(IonImageClustering analysis)
    {
        var noiseLast = analysis.Members
            .GroupBy(member => (member.IsNoise, member.Cluster))
            .OrderBy(members => members.Key);
        return [.. noiseLast.Select(members => new IonImageGroup(analysis, members))];
    }

    private static void WarnOfShortfall(
        PeakMatrix matrix, int vectorCount, int clusterCount, GroupingOptions options, Work work)
    {
        if (vectorCount == 0)
        {
            work.Warn(
                "NoPatterns",
                $"Every ion image of '{matrix.Name}' is empty or constant, so all are in the noise group. "
                + "Select more pixels or other ions.");
        }
        else if (clusterCount == 0)
        {
            work.Warn(
                "NoClusters",
                $"DBSCAN rejected every ion of '{matrix.Name}'. "
                + "Raise -Radius or leave it out, or lower -MinimumPoints.");
        }
        else if (clusterCount < options.Count)
        {
            work.Warn(
                "FewerClusters",
                $"The ion images of '{matrix.Name}' differ enough for only {Prose.Count(clusterCount, "cluster")}. "
                + "Lower -Count or leave it out.");
        }
        else if (matrix.PixelCount < FewPixels)
        {
            var pixels = Prose.Count(matrix.PixelCount, "pixel");
            work.Warn(
                "FewPixels",
                $"'{matrix.Name}' has only {pixels}, so its ions may look alike by chance. Use a larger section.");
        }
    }
}
