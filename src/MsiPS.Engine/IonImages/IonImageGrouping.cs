using System.Numerics;
using MsiPS.Engine.IonImages.Families;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.Embedding;

namespace MsiPS.Engine.IonImages;

/// <summary>Finds the spatial patterns among a matrix's ions (Zhang et al. 2021).</summary>
internal static class IonImageGrouping
{
    private const int NoiseNumber = 0;

    public static IonImageClustering Cluster(
        PeakMatrix matrix, Representation representation, GroupingOptions options, Work work)
    {
        var (images, families) = ReadImages(matrix, representation, options, work);
        work.Record("VectorLength", images.Vectors.FirstOrDefault()?.Length ?? 0);

        var familyOfImage = families?.FamilyOfIon.At(images.Ions) ?? new int[images.Ions.Length];
        var (partition, layout) = DivideAndEmbed(images.Vectors, familyOfImage, representation.Kind, options, work);
        var clusterNumbers = NumberBySize(partition.Clusters);

        var hasSeveralClusters = clusterNumbers.Any(number => number > 1);
        var analysis = new IonImageClustering
        {
            Source = matrix,
            Representation = representation.Kind,
            Algorithm = options.Algorithm,
            LacksStructure = families?.Count == 0,
            Radius = partition.Radius,
            Silhouette = hasSeveralClusters ? partition.Silhouette : null,
        };
        analysis.Members = CreateMembers(analysis, images, clusterNumbers, layout);
        analysis.Groups = CreateGroups(analysis);

        work.Record("ClusterCount", analysis.Groups[0].ClusterCount);
        if (analysis.Radius is { } radius)
        {
            work.Record("Radius", radius);
        }

        GroupingWarnings.WarnOfShortfall(analysis, images.Ions.Length, options, work);
        return analysis;
    }

    /// <summary>The families are null where the paper's method is asked for and needs no count.</summary>
    private static (ImageVectors Images, IonFamilies? Families) ReadImages(
        PeakMatrix matrix, Representation representation, GroupingOptions options, Work work)
    {
        var needsCount = options.Algorithm == ClusteringAlgorithm.KMeans && options.Count is null;
        if (options.Rule == GroupingRule.Published && !needsCount)
        {
            return (ImageVectors.Compute(representation, matrix.IonCount, work), null);
        }

        var judged = new JudgedImages(matrix, representation.Smoothing, work);
        var families = IonFamilies.Find(matrix, judged, work);
        if (representation.Kind != IonImageRepresentation.Smoothed)
        {
            return (ImageVectors.Compute(representation, matrix.IonCount, work), families);
        }

        var ions = Array.ConvertAll(judged.All, image => image.Ion);
        return (new ImageVectors(ions, Array.ConvertAll(judged.All, image => image.Vector)), families);
    }

    /// <summary>
    /// Also scales the vectors to unit length. k-means takes them before that, and every later step compares angles.
    /// </summary>
    private static (Partition Partition, Vector3[] Layout) DivideAndEmbed(
        float[][] vectors, int[] families, IonImageRepresentation kind, GroupingOptions options, Work work)
    {
        var grouped = ImagesToGroup(families, options);
        var partition = new Partition([], Silhouette: 0);
        if (grouped.Length > 0 && options.Algorithm == ClusteringAlgorithm.KMeans)
        {
            partition = Partition.ByKMeans(vectors.At(grouped), families.At(grouped), kind, options, work);
        }

        foreach (var vector in vectors)
        {
            ImageScale.ToUnitLength(vector);
        }

        var layout = Umap.Embed(vectors, work, options.NeighborCount, options.Seed);
        if (grouped.Length > 0 && options.Algorithm == ClusteringAlgorithm.UmapDbscan)
        {
            var places = layout.At(grouped);
            partition = Partition.ByDbscan(vectors.At(grouped), families.At(grouped), places, options, work);
        }

        int[] clusters = [.. Enumerable.Repeat(Dbscan.Noise, vectors.Length)];
        for (var i = 0; i < grouped.Length; i++)
        {
            clusters[grouped[i]] = partition.Clusters[i];
        }

        return (partition with { Clusters = clusters }, layout);
    }

    /// <summary>The patterned images, unless they are too few for the groups that the user asks for.</summary>
    private static int[] ImagesToGroup(int[] families, GroupingOptions options)
    {
        int[] all = [.. Enumerable.Range(0, families.Length)];
        var patterned = Array.FindAll(all, image => families[image] != Dbscan.Noise);
        var fewest = options.Count ?? (options.Radius is null ? 0 : 1);
        return options.Rule == GroupingRule.Published || patterned.Length < fewest ? all : patterned;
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
            var meanDirection = ImageScale.Sum(unitVectors.At([.. members]));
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
}
