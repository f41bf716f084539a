using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>
/// Gives a pixel that is like none around it, such as a failed shot, the values of a neighbour. A few such pixels would
/// otherwise pass for the noise of all, and edges would be smoothed away with it.
/// </summary>
internal static class LonePixels
{
    private const int PixelsPerBlock = 2048;

    /// <summary>A lone pixel's squared gap is over this many times its neighbours': 2.5 times as wide.</summary>
    private const double LeastGapRatio = 6;

    /// <param name="images">One array an image. They are not changed.</param>
    /// <param name="neighbourhoods">Of radius 1.</param>
    /// <param name="work">For threads.</param>
    public static float[][] Replace(float[][] images, Neighbourhoods neighbourhoods, Work work)
    {
        var pixelCount = images[0].Length;
        void ForEachPixel(Action<int, List<(int Pixel, int SquaredDistance)>> visit) =>
            work.ForBlocks("Finding lone pixels", pixelCount, PixelsPerBlock, NewList, (first, count, neighbours) =>
            {
                for (var pixel = first; pixel < first + count; pixel++)
                {
                    neighbourhoods.Find(pixel, neighbours);
                    visit(pixel, neighbours);
                }
            });

        var gaps = new Gap[pixelCount];
        ForEachPixel((pixel, neighbours) => gaps[pixel] = GapToSecondMostAlike(images, pixel, neighbours));

        var sources = new int[pixelCount];
        ForEachPixel((pixel, neighbours) =>
        {
            var usualGap = Quantiles.Median(neighbours.Select(neighbour => gaps[neighbour.Pixel].Squared));
            sources[pixel] = gaps[pixel].Squared > LeastGapRatio * usualGap ? gaps[pixel].Neighbour : pixel;
        });
        return Array.ConvertAll(images, image => image.At(sources));
    }

    private static List<(int Pixel, int SquaredDistance)> NewList() => [];

    /// <summary>Even in a line of single pixels two neighbours are alike. No gap where fewer than two touch.</summary>
    [MethodImpl(Jit.Optimized)]
    private static Gap GapToSecondMostAlike(
        float[][] images, int pixel, List<(int Pixel, int SquaredDistance)> neighbours)
    {
        var least = new Gap(pixel, double.PositiveInfinity);
        var second = least;
        foreach (var (neighbour, _) in neighbours)
        {
            if (neighbour == pixel)
            {
                continue;
            }

            var gap = new Gap(neighbour, SpatialSmoothing.SquaredDifference(images, pixel, neighbour));
            if (gap.Squared < least.Squared)
            {
                second = least;
                least = gap;
            }
            else if (gap.Squared < second.Squared)
            {
                second = gap;
            }
        }

        return second.Neighbour == pixel ? new Gap(pixel, 0) : second;
    }

    private readonly record struct Gap(int Neighbour, double Squared);
}
