using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Similarity.Groups;

/// <summary>
/// Tells a principal component of structure from one of noise. The depth of its V cannot: the ends of any component are
/// picked for being alike, in noise too.
/// </summary>
internal static class ComponentEvidence
{
    /// <summary>In standard deviations of shuffled scores, which exceed it about once in a thousand times.</summary>
    private const double LeastZ = 3;

    /// <summary>
    /// For each grouping, whether neighbours have like scores, or else many ions follow them. Null for a label's
    /// groups, and under the published rule.
    /// </summary>
    public static bool?[] BeatsChance(PeakMatrix matrix, PixelGrouping[] groupings, VShapeRule rule, Work work)
    {
        if (rule == VShapeRule.Published || groupings[0].Component is not { } first)
        {
            return new bool?[groupings.Length];
        }

        var paths = PathsThroughImage(matrix);
        var covariation = new Lazy<IonCovariation>(() => new IonCovariation(matrix, first.Ions, work));
        bool? Judge(float[] scores) => NeighboursAgree(scores, paths) || covariation.Value.BeatsChance(scores);
        return Array.ConvertAll(groupings, grouping => Judge(grouping.Component!.Scores));
    }

    /// <summary>The pixels row by row, and column by column. There are no paths without positions.</summary>
    private static int[][] PathsThroughImage(PeakMatrix matrix)
    {
        var positions = matrix.Data.Positions;
        if (!positions.AreKnown)
        {
            return [];
        }

        var samples = matrix.Samples?.Codes;
        var sections = Enumerable.Range(0, matrix.PixelCount)
            .GroupBy(pixel => ((long)(samples?[pixel] ?? 0) << 32) + (positions.Z?[pixel] ?? 0))
            .Select(pixels => pixels.ToArray())
            .ToList();
        var byRows = sections.Select(pixels => InOrder(pixels, positions.Y, positions.X));
        var byColumns = sections.Select(pixels => InOrder(pixels, positions.X, positions.Y));
        return [.. byRows, .. byColumns];
    }

    private static int[] InOrder(int[] pixels, int[] lines, int[] placesInLine)
    {
        var keys = Array.ConvertAll(pixels, pixel => ((long)lines[pixel] << 32) + placesInLine[pixel]);
        var path = (int[])pixels.Clone();
        Array.Sort(keys, path);
        return path;
    }

    /// <summary>
    /// Moran's I of the centred scores. Among shuffled pixels each product is as likely negative as positive, so the
    /// sum's variance is the sum of the squares, whatever outliers the scores have.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static bool NeighboursAgree(float[] scores, int[][] paths)
    {
        double sum = 0;
        double sumOfSquares = 0;
        foreach (var path in paths)
        {
            for (var i = 1; i < path.Length; i++)
            {
                var product = (double)scores[path[i - 1]] * scores[path[i]];
                sum += product;
                sumOfSquares += product * product;
            }
        }

        return sum > LeastZ * Math.Sqrt(sumOfSquares);
    }
}
