using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>A pixel and one of the eight around it.</summary>
/// <param name="Pixel">One of those surveyed.</param>
/// <param name="Neighbour">Any pixel of the matrix.</param>
/// <param name="Direction">The line on which the two lie.</param>
internal readonly record struct NeighbourPair(int Pixel, int Neighbour, NeighbourDirection Direction);

internal enum NeighbourDirection
{
    Row,
    Column,
    Falling,
    Rising,
}

/// <summary>The pixels on which a segmentation's choices are measured: all of them, or a random part of many.</summary>
internal sealed class SurveyedPixels
{
    /// <summary>A lesion of a thousandth of the section still has 20 of them.</summary>
    public const int MostPixels = 20_000;

    /// <summary>A line of single pixels has this share of its neighbours in its own region. Speckle has less.</summary>
    private const double LeastAlikeShare = 0.25;

    public SurveyedPixels(PeakMatrix matrix, int seed)
    {
        Pixels = Draw(matrix.PixelCount, MostPixels, seed);
        var positions = matrix.Data.Positions;
        Pairs = positions.AreKnown ? [.. PairsOf(positions, new Neighbourhoods(matrix, radius: 1))] : [];
    }

    /// <summary>Ascending.</summary>
    public int[] Pixels { get; }

    /// <summary>None where the pixels have no positions, or do not touch.</summary>
    public NeighbourPair[] Pairs { get; }

    /// <summary>At most so many of the numbers below the count, ascending (selection sampling).</summary>
    public static int[] Draw(int count, int most, int seed)
    {
        var random = new SeededRandom(seed);
        var drawn = new List<int>();
        for (var i = 0; i < count; i++)
        {
            if (random.Next(count - i) < most - drawn.Count)
            {
                drawn.Add(i);
            }
        }

        return [.. drawn];
    }

    /// <summary>One array a pixel, from one array an image.</summary>
    public static double[][] PointsAt(int[] pixels, float[][] images) =>
        Array.ConvertAll(pixels, pixel => Array.ConvertAll(images, image => (double)image[pixel]));

    public double[][] PointsIn(float[][] images) => PointsAt(Pixels, images);

    /// <summary>The surveyed pixels that stand nearly alone among those of other regions.</summary>
    public IEnumerable<int> Speckles(int[] regionOfPixel)
    {
        bool IsAlike(NeighbourPair pair) => regionOfPixel[pair.Pixel] == regionOfPixel[pair.Neighbour];
        return Pairs.GroupBy(pair => pair.Pixel)
            .Where(pairs => pairs.Count(IsAlike) < LeastAlikeShare * pairs.Count())
            .Select(pairs => pairs.Key);
    }

    public double SpeckleShare(int[] regionOfPixel) => (double)Speckles(regionOfPixel).Count() / Pixels.Length;

    private static NeighbourDirection DirectionOf(int across, int down) => (across, down) switch
    {
        (_, 0) => NeighbourDirection.Row,
        (0, _) => NeighbourDirection.Column,
        _ when across == down => NeighbourDirection.Falling,
        _ => NeighbourDirection.Rising,
    };

    private IEnumerable<NeighbourPair> PairsOf(PixelPositions positions, Neighbourhoods neighbourhoods)
    {
        var found = new List<(int Pixel, int SquaredDistance)>();
        foreach (var pixel in Pixels)
        {
            neighbourhoods.Find(pixel, found);
            foreach (var (neighbour, _) in found.Where(each => each.SquaredDistance > 0))
            {
                var across = positions.X[neighbour] - positions.X[pixel];
                var down = positions.Y[neighbour] - positions.Y[pixel];
                yield return new NeighbourPair(pixel, neighbour, DirectionOf(across, down));
            }
        }
    }
}
