using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions;

/// <summary>
/// A bilateral filter (Tomasi and Manduchi 1998): each pixel becomes a mean of its neighbours, weighted by nearness and
/// by similarity, so that noise is averaged away and edges between regions stay.
/// </summary>
internal static class SpatialSmoothing
{
    private const int PixelsPerBlock = 512;

    /// <summary>A neighbour that differs by this many times the squared noise keeps 1/e of its weight.</summary>
    private const double SimilarityWidth = 4;

    /// <summary>
    /// A pixel's noise is its difference from the most alike quarter of its neighbours. A pixel on an edge has some
    /// that are alike, and so ignores the far side; a lone outlier has none, and so takes after all.
    /// </summary>
    private const double NoiseQuantile = 0.25;

    /// <summary>The window spans the spatial Gaussian to two standard deviations on either side.</summary>
    private const double SigmasPerWindow = 4;

    /// <summary>With a known noise limit edges are safe, so the window's rim may count for more.</summary>
    private const double SigmasPerWindowWithLimit = 3;

    /// <summary>Fills in how much each neighbour counts, from its squared difference in all images.</summary>
    private delegate void Weighing(
        List<(int Pixel, int SquaredDistance)> neighbours, double[] squaredDifferences, double[] weights);

    /// <summary>Smooths images together, one array an image. Each pixel's noise is judged within its window.</summary>
    public static float[][] ByLocalNoise(float[][] images, Neighbourhoods neighbourhoods, Work work)
    {
        var sigma = neighbourhoods.Width / SigmasPerWindow;
        return Apply(images, neighbourhoods, work, (neighbours, squaredDifferences, weights) =>
            WeighByLocalNoise(neighbours, squaredDifferences, sigma, weights));
    }

    /// <summary>Neighbours within the limit, a squared distance, count fully, and those well beyond it not.</summary>
    public static float[][] ByNoiseLimit(float[][] images, double limit, Neighbourhoods neighbourhoods, Work work)
    {
        var sigma = neighbourhoods.Width / SigmasPerWindowWithLimit;
        return Apply(images, neighbourhoods, work, (neighbours, squaredDifferences, weights) =>
            WeighByLimit(neighbours, squaredDifferences, sigma, limit, weights));
    }

    [MethodImpl(Jit.Optimized)]
    public static double SquaredDifference(float[][] images, int pixel, int other)
    {
        double squares = 0;
        foreach (var image in images)
        {
            double difference = image[other] - image[pixel];
            squares += difference * difference;
        }

        return squares;
    }

    private static float[][] Apply(float[][] images, Neighbourhoods neighbourhoods, Work work, Weighing weigh)
    {
        var smoothed = Array.ConvertAll(images, image => new float[image.Length]);
        work.ForBlocks("Smoothing", images[0].Length, PixelsPerBlock, NewList, (first, count, neighbours) =>
        {
            double[] weights = [];
            double[] squaredDifferences = [];
            for (var pixel = first; pixel < first + count; pixel++)
            {
                neighbourhoods.Find(pixel, neighbours);
                if (weights.Length < neighbours.Count)
                {
                    weights = new double[neighbours.Count];
                    squaredDifferences = new double[neighbours.Count];
                }

                for (var i = 0; i < neighbours.Count; i++)
                {
                    squaredDifferences[i] = SquaredDifference(images, pixel, neighbours[i].Pixel);
                }

                weigh(neighbours, squaredDifferences, weights);
                Average(images, neighbours, weights, smoothed, pixel);
            }
        });
        return smoothed;
    }

    private static List<(int Pixel, int SquaredDistance)> NewList() => [];

    [MethodImpl(Jit.Optimized)]
    private static void WeighByLocalNoise(
        List<(int Pixel, int SquaredDistance)> neighbours, double[] squaredDifferences, double sigma, double[] weights)
    {
        // The quantile reorders its values, so it gets a copy, for which the weights lend their space.
        var copy = weights.AsSpan(0, neighbours.Count);
        squaredDifferences.AsSpan(0, neighbours.Count).CopyTo(copy);
        var squaredNoise = Quantiles.InPlace(copy, NoiseQuantile);
        var width = Math.Max(SimilarityWidth * squaredNoise, double.Epsilon);
        for (var i = 0; i < neighbours.Count; i++)
        {
            var spatialTerm = neighbours[i].SquaredDistance / (2 * sigma * sigma);
            var spectralTerm = squaredDifferences[i] / width;
            weights[i] = Math.Exp(-spatialTerm - spectralTerm);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void WeighByLimit(
        List<(int Pixel, int SquaredDistance)> neighbours,
        double[] squaredDifferences,
        double sigma,
        double limit,
        double[] weights)
    {
        var width = Math.Max(limit, double.Epsilon);
        for (var i = 0; i < neighbours.Count; i++)
        {
            var spatialTerm = neighbours[i].SquaredDistance / (2 * sigma * sigma);
            var ratio = squaredDifferences[i] / width;
            weights[i] = Math.Exp(-spatialTerm - (ratio * ratio));
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void Average(
        float[][] images,
        List<(int Pixel, int SquaredDistance)> neighbours,
        double[] weights,
        float[][] smoothed,
        int pixel)
    {
        for (var image = 0; image < images.Length; image++)
        {
            double sum = 0;
            double totalWeight = 0;
            for (var i = 0; i < neighbours.Count; i++)
            {
                sum += weights[i] * images[image][neighbours[i].Pixel];
                totalWeight += weights[i];
            }

            smoothed[image][pixel] = (float)(sum / totalWeight);
        }
    }
}
