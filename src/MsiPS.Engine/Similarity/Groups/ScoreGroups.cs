using MathNet.Numerics;

namespace MsiPS.Engine.Similarity.Groups;

/// <summary>
/// The pixels at both ends and in the middle of each principal component (Ellin et al. 2024, Fig. 1C).
/// </summary>
internal static class ScoreGroups
{
    // The places of a component's groups in its grouping.
    public const int Low = 0;
    public const int Mid = 1;
    public const int High = 2;
    public const int GroupsPerComponent = 3;

    /// <summary>The fewest fingerprints that can be compared.</summary>
    public const int SmallestSize = 2;

    /// <summary>The size of a group that holds this percentage of the pixels.</summary>
    public static int SizeAt(double percent, int pixelCount) => Math.Max(SmallestSize, PixelsIn(percent, pixelCount));

    /// <summary>Rounds down, in decimals, since 0.57 · 10,000 / 100 in doubles is below 57.</summary>
    public static int PixelsIn(double percent, int pixelCount) => (int)((decimal)percent * pixelCount / 100);

    /// <summary>
    /// The groups at the largest of the ascending percentages. There are none, with a warning, where the spectra do not
    /// vary.
    /// </summary>
    public static PixelGrouping[] Divide(PeakMatrix matrix, SimilarityOptions options, double[] percents, Work work)
    {
        var components = ScoreAxes.Find(matrix, options, work);
        var size = SizeAt(percents[^1], matrix.PixelCount);
        var groupings = new PixelGrouping[components.Length];
        work.For("Ranking pixels", components.Length, i => groupings[i] = Divide(components[i], size));

        if (groupings.Length > 0)
        {
            ScoreGroupWarnings.WarnIfEnlarged(matrix, percents[0], work);
            ScoreGroupWarnings.WarnIfOverlapping(matrix, groupings, size, work);
        }

        return groupings;
    }

    public static PixelGrouping Divide(ScoreAxis component, int size)
    {
        var scores = component.Scores;
        PixelGroup[] groups =
        [
            new(nameof(Low), FirstPixelsBy(scores, score => score, size)),
            new(nameof(Mid), FirstPixelsBy(scores, Math.Abs, size)),
            new(nameof(High), FirstPixelsBy(scores, score => -score, size)),
        ];
        return new PixelGrouping(Invariant($"PC{component.Number}"), groups, scores.Length, component);
    }

    /// <summary>The pixels whose scores have the smallest keys. Ties go by pixel order.</summary>
    private static int[] FirstPixelsBy(float[] scores, Converter<float, float> key, int count)
    {
        var keys = Array.ConvertAll(scores, key);
        int[] pixels = [.. Enumerable.Range(0, keys.Length)];
        Sorting.SortAll(primary: keys, secondary: pixels);
        return pixels.AsSpan(0, count).ToArray();
    }
}
