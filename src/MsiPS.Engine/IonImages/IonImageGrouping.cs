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

    public static IonImageClustering Cluster(PeakMatrix matrix, Representation representation, GroupingOptions options, Work work)
    {
        var images = ImageVectors.Compute(representation, matrix.IonCount, work);
        var (division, layout) = Divide(images.Vectors, options, work);
        var numbers = NumbersBySize(division.Clusters);
        var analysis = new IonImageClustering
        {
            Source = matrix,
            Representation = representation.Kind,
            Algorithm = options.Algorithm,
            Radius = division.Radius,
            Silhouette = numbers.Any(number => number > 1) ? division.Silhouette : null,
            Trials = division.Trials,
        };
        analysis.Members = Members(analysis, images, numbers, layout);
        analysis.Groups =
        [
            .. analysis.Members.GroupBy(member => (member.IsNoise, member.Cluster)).OrderBy(group => group.Key)
                .Select(group => new IonImageGroup(analysis, group)),
        ];
        Report(analysis, images.Ions.Length, options, work);
        return analysis;
    }

    /// <summary>Leaves the vectors at unit length: k-means takes them as they are, and everything after it goes by angle.</summary>
    private static (Division, Vector3[] Layout) Divide(float[][] vectors, GroupingOptions options, Work work)
    {
        if (vectors.Length == 0)
        {
            return (new Division([], 0, []), []);
        }

        var byKMeans = options.Algorithm == ClusteringAlgorithm.KMeans ? Division.ByKMeans(vectors, options, work) : null;
        Array.ForEach(vectors, vector => ImageScale.ToUnitLength(vector));
        var layout = Umap.Embed(vectors, work, options.NeighborCount, options.Seed);
        return (byKMeans ?? Division.ByDbscan(vectors, layout, options, work), layout);
    }

    /// <summary>From 1 by falling size, and of equal ones by their lowest m/z; 0 for noise.</summary>
    private static int[] NumbersBySize(int[] clusters)
    {
        var order = clusters.Where(cluster => cluster != Dbscan.Noise).GroupBy(cluster => cluster).OrderByDescending(group => group.Count());
        var numbers = order.Select((group, place) => (group.Key, Number: place + 1)).ToDictionary(each => each.Key, each => each.Number);
        return Array.ConvertAll(clusters, cluster => numbers.GetValueOrDefault(cluster));
    }

    private static IonImageMember[] Members(IonImageClustering analysis, ImageVectors images, int[] numbers, Vector3[] layout)
    {
        var similarities = new double?[numbers.Length];
        var clustered = Enumerable.Range(0, numbers.Length).Where(i => numbers[i] > 0);
        foreach (var group in clustered.GroupBy(i => numbers[i], (_, group) => group.ToList()))
        {
            var sum = new double[images.Vectors[0].Length];
            group.ForEach(i => Vectors.AddScaled(sum, images.Vectors[i], 1));
            var direction = Array.ConvertAll(sum, value => (float)value);
            ImageScale.ToUnitLength(direction);
            group.ForEach(i => similarities[i] = Math.Clamp(Sums.OfProducts(images.Vectors[i], direction), -1, 1));
        }

        IonImageMember Member(int ion) => Array.BinarySearch(images.Ions, ion) is >= 0 and var i
            ? new(analysis, ion)
            {
                Cluster = numbers[i],
                Similarity = similarities[i],
                Umap1 = layout[i].X,
                Umap2 = layout[i].Y,
                Umap3 = layout[i].Z,
            }
            : new(analysis, ion);
        return [.. Enumerable.Range(0, analysis.Source.IonCount).Select(Member)];
    }

    private static void Report(IonImageClustering analysis, int patternCount, GroupingOptions options, Work work)
    {
        var (name, count) = (analysis.Source.Name, analysis.Groups[0].ClusterCount);
        work.Record("ClusterCount", count);
        if (analysis.Radius is { } radius)
        {
            work.Record("Radius", radius);
        }

        if (patternCount == 0)
        {
            work.Warn(
                "NoPatterns",
                $"Every ion image of '{name}' is empty or constant, so all are in the noise group. Select more pixels or other ions.");
        }
        else if (count == 0)
        {
            work.Warn("NoClusters", $"DBSCAN rejected every ion of '{name}'. Raise -Radius or leave it out, or lower -MinimumPoints.");
        }
        else if (count < options.Count)
        {
            work.Warn(
                "FewerClusters",
                $"The ion images of '{name}' differ enough for only {Prose.Count(count, "cluster")}. Lower -Count or leave it out.");
        }
        else if (analysis.Source.PixelCount < FewPixels)
        {
            var pixels = Prose.Count(analysis.Source.PixelCount, "pixel");
            work.Warn("FewPixels", $"'{name}' has only {pixels}, so its ions may look alike by chance. Use a larger section.");
        }
    }
}
