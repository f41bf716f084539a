using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions;

/// <summary>
/// A bilateral filter (Tomasi and Manduchi 1998): each pixel becomes a mean of its neighbours, weighted by nearness and by likeness, so
/// that noise is averaged away and edges between regions stay.
/// </summary>
internal static class SpatialSmoothing
{
    private const int PixelsPerBlock = 512;

    /// <summary>A neighbour that differs by this many times the squared noise keeps 1/e of its weight.</summary>
    private const double LikenessWidth = 4;

    /// <summary>Smooths images together; one array an image.</summary>
    public static float[][] Apply(float[][] images, Neighbourhoods neighbourhoods, Work work)
    {
        var smoothed = Array.ConvertAll(images, image => new float[image.Length]);
        var sigma = ((2 * neighbourhoods.Radius) + 1) / 4.0;
        work.ForBlocks("Smoothing", images[0].Length, PixelsPerBlock, () => new List<(int, int)>(), (first, count, neighbours) =>
        {
            var weights = new double[1];
            for (var pixel = first; pixel < first + count; pixel++)
            {
                neighbourhoods.Find(pixel, neighbours);
                weights = weights.Length < neighbours.Count ? new double[neighbours.Count] : weights;
                Weigh(images, pixel, neighbours, sigma, weights);
                Average(images, neighbours, weights, smoothed, pixel);
            }
        });
        return smoothed;
    }

    /// <summary>
    /// The pixel's own noise is its difference from the most alike quarter of its neighbours. A pixel on an edge has some that are alike, and so
    /// ignores the far side; a lone outlier has none, and so takes after all.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static void Weigh(float[][] images, int pixel, List<(int Pixel, int SquaredDistance)> neighbours, double sigma, double[] weights)
    {
        for (var i = 0; i < neighbours.Count; i++)
        {
            double squares = 0;
            foreach (var image in images)
            {
                double difference = image[neighbours[i].Pixel] - image[pixel];
                squares += difference * difference;
            }

            weights[i] = squares;
        }

        Span<double> differences = stackalloc double[neighbours.Count];
        weights.AsSpan(0, neighbours.Count).CopyTo(differences);
        var width = Math.Max(LikenessWidth * Quantiles.InPlace(differences, 0.25), double.Epsilon);
        for (var i = 0; i < neighbours.Count; i++)
        {
            weights[i] = Math.Exp(-(neighbours[i].SquaredDistance / (2 * sigma * sigma)) - (weights[i] / width));
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void Average(
        float[][] images, List<(int Pixel, int SquaredDistance)> neighbours, double[] weights, float[][] smoothed, int pixel)
    {
        for (var image = 0; image < images.Length; image++)
        {
            double sum = 0, total = 0;
            for (var i = 0; i < neighbours.Count; i++)
            {
                sum += weights[i] * images[image][neighbours[i].Pixel];
                total += weights[i];
            }

            smoothed[image][pixel] = (float)(sum / total);
        }
    }
}
