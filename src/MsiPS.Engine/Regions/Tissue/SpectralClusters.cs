using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>A section's pixels in clusters of like spectra, by the logarithms of their intensities.</summary>
/// <param name="ClusterOfPixel"><see cref="Empty"/> for a pixel without signal.</param>
/// <param name="Areas">One for each cluster, from a sample of its pixels, above the noise floor.</param>
/// <param name="DetectionLimit">The intensity that is 1 in the areas.</param>
internal sealed record SpectralClusters(int[] ClusterOfPixel, Area[] Areas, double DetectionLimit)
{
    public const int Empty = -1;

    /// <summary>Enough for faint tissue to get a cluster, though uneven matrix splits the slide into several.</summary>
    private const int MostClusters = 16;

    /// <summary>With fewer, an ion can be lacking from a cluster by chance.</summary>
    private const int FewestPixelsPerCluster = 12;

    /// <summary>Further components hold little but noise.</summary>
    private const int ComponentCount = 10;

    /// <summary>Fewer than a segmentation takes: the clusters are joined afterwards, so need not be ideal.</summary>
    private const int Starts = 3;

    /// <summary>A tissue that covers 1% of the section then has 80 pixels in the sample.</summary>
    private const int MostSampledPixels = 8000;

    /// <summary>The sample shrinks towards this for very many ions, to stay within 64 MB.</summary>
    private const int FewestSampledPixels = 1000;

    private const int MostSampledValues = 1 << 23;

    /// <summary>Null where the spectra are too few, or all the same.</summary>
    public static SpectralClusters? Find(Section section, Work work)
    {
        var sample = Sample(section);
        var clusterCount = Math.Min(MostClusters, sample.Length / FewestPixelsPerCluster);
        if (clusterCount < 2)
        {
            return null;
        }

        var images = section.ImagesAt(sample, work);
        var limit = EstimateDetectionLimit(images);
        var logs = Array.ConvertAll(images, image => Array.ConvertAll(image, value => Log(value, limit)));
        var components = Pca.Decompose(Points.OfColumns(logs, work), ComponentCount, work);
        if (components.Length == 0)
        {
            return null;
        }

        var scores = Points.OfColumns(Array.ConvertAll(components, component => component.Scores), work);
        var clusters = KMeans.Cluster(scores, clusterCount, work, Starts);
        var means = Array.ConvertAll(images, image => MeansOfClusters(image, clusters));
        var lowest = LowestOfClusters(images, clusters);
        Area[] areas =
        [
            .. clusters.Sizes.Select((size, cluster) =>
                new Area(size, Array.ConvertAll(means, mean => mean[cluster] / limit))
                {
                    DetectionLimit = Math.Max(1, lowest[cluster] / limit),
                }),
        ];

        var clusterOfPixel = sample.Length < section.HasSignal.Count(hasSignal => hasSignal)
            ? NearestClusters(section, Array.ConvertAll(logs, log => MeansOfClusters(log, clusters)), limit, work)
            : Array.ConvertAll(section.HasSignal, _ => Empty);
        for (var i = 0; i < sample.Length; i++)
        {
            clusterOfPixel[sample[i]] = clusters.ClusterOfPoint[i];
        }

        return new SpectralClusters(clusterOfPixel, NoiseFloor.Subtract(areas), limit);
    }

    /// <summary>Random, since a stride could fall in step with the rows.</summary>
    private static int[] Sample(Section section)
    {
        var affordable = MostSampledValues / Math.Max(1, section.IonCount);
        var size = Math.Clamp(affordable, FewestSampledPixels, MostSampledPixels);
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        var withSignal = Enumerable.Range(0, section.Pixels.Length).Where(pixel => section.HasSignal[pixel]);
        return [.. withSignal.OrderBy(_ => random.NextBits()).Take(size).OrderBy(pixel => pixel)];
    }

    /// <summary>A low value of a weak ion. The smallest of all would be an outlier, or a remnant of noise.</summary>
    private static double EstimateDetectionLimit(float[][] images)
    {
        const double lowQuantile = 0.25;
        const double weakQuantile = 0.1;
        var lowValues = images
            .Select(image => Array.FindAll(image, value => value > 0))
            .Where(detected => detected.Length > 0)
            .Select(detected => Quantiles.InPlace(detected, lowQuantile))
            .ToList();
        var limit = Quantiles.At(lowValues, weakQuantile);

        // Of a few chosen ions, none need lie near the limit.
        const double leastDynamicRange = 20;
        var hasWeakIon = lowValues.Count * weakQuantile >= 1;
        return hasWeakIon ? limit : Math.Min(limit, lowValues.Max() / leastDynamicRange);
    }

    private static float Log(float value, double limit) => value > 0 ? (float)Math.Log(1 + (value / limit)) : 0;

    private static double[] MeansOfClusters(float[] image, Clustering clusters)
    {
        var sums = new double[clusters.Sizes.Length];
        for (var i = 0; i < image.Length; i++)
        {
            sums[clusters.ClusterOfPoint[i]] += image[i];
        }

        return [.. sums.Select((sum, cluster) => sum / clusters.Sizes[cluster])];
    }

    private static float[] LowestOfClusters(float[][] images, Clustering clusters)
    {
        var lowest = Array.ConvertAll(clusters.Sizes, _ => float.MaxValue);
        foreach (var image in images)
        {
            for (var i = 0; i < image.Length; i++)
            {
                var cluster = clusters.ClusterOfPoint[i];
                lowest[cluster] = image[i] > 0 ? Math.Min(lowest[cluster], image[i]) : lowest[cluster];
            }
        }

        return lowest;
    }

    /// <summary>The nearest centre c of a spectrum x is that with the least c·c − 2 c·x.</summary>
    private static int[] NearestClusters(Section section, double[][] centresByIon, double limit, Work work)
    {
        var clusters = Enumerable.Range(0, centresByIon[0].Length).ToArray();
        var products = new float[section.Pixels.Length * clusters.Length];
        section.Scan([.. Enumerable.Range(0, section.IonCount)], work, (ion, first, values) =>
            AddProducts(values, limit, centresByIon[ion], products.AsSpan(first * clusters.Length)));

        var norms = Array.ConvertAll(clusters, cluster => centresByIon.Sum(ion => ion[cluster] * ion[cluster]));
        int Nearest(int pixel) =>
            clusters.MinBy(cluster => norms[cluster] - (2.0 * products[(pixel * clusters.Length) + cluster]));
        return [.. section.HasSignal.Select((hasSignal, pixel) => hasSignal ? Nearest(pixel) : Empty)];
    }

    [MethodImpl(Jit.Optimized)]
    private static void AddProducts(ReadOnlySpan<float> values, double limit, double[] centres, Span<float> products)
    {
        var factors = Array.ConvertAll(centres, centre => (float)centre);
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            if (values[pixel] > 0)
            {
                var ofPixel = products.Slice(pixel * factors.Length, factors.Length);
                TensorPrimitives.MultiplyAdd(factors, Log(values[pixel], limit), ofPixel, ofPixel);
            }
        }
    }
}
