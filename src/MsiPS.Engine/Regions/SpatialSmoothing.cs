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

    /// <summary>Smooths images together; one array an image.</summary>
    public static float[][] Apply(float[][] images, Neighbourhoods neighbourhoods, Work work)
    {
        var smoothed = Array.ConvertAll(images, image => new float[image.Length]);
        var windowWidth = (2 * neighbourhoods.Radius) + 1;
        var sigma = windowWidth / SigmasPerWindow;
        work.ForBlocks("Smoothing", images[0].Length, PixelsPerBlock, NewList, (first, count, neighbours) =>
        {
            double[] weights = [];
            for (var pixel = first; pixel < first + count; pixel++)
            {
                neighbourhoods.Find(pixel, neighbours);
                if (weights.Length < neighbours.Count)
                {
                    weights = new double[neighbours.Count];
                }

                Weigh(images, pixel, neighbours, sigma, weights);
                Average(images, neighbours, weights, smoothed, pixel);
            }
        });
        return smoothed;
    }

    private static List<(int Pixel, int SquaredDistance)> NewList() => [];

    [MethodImpl(Jit.Optimized)]
    private static void Weigh(
        float[][] images, int pixel, List<(int Pixel, int SquaredDistance)> neighbours, double sigma, double[] weights)
    {
        Span<double> squaredDifferences = stackalloc double[neighbours.Count];
        for (var i = 0; i < neighbours.Count; i++)
        {
            double squares = 0;
            foreach (var image in images)
            {
                double difference = image[neighbours[i].Pixel] - image[pixel];
                squares += difference * difference;
            }

            squaredDifferences[i] = squares;
        }

        // The quantile reorders its values, so it gets a copy, for which the weights lend their space.
        var copy = weights.AsSpan(0, neighbours.Count);
        squaredDifferences.CopyTo(copy);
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
