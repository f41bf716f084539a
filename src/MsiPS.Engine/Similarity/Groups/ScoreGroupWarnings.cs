namespace MsiPS.Engine.Similarity.Groups;

/// <summary>Warns of a percentage that makes a component's groups too small or too large, and names a better.</summary>
internal static class ScoreGroupWarnings
{
    public static void WarnIfEnlarged(PeakMatrix matrix, double percent, Work work)
    {
        const int smallest = ScoreGroups.SmallestSize;
        if (ScoreGroups.PixelsIn(percent, matrix.PixelCount) >= smallest)
        {
            return;
        }

        var advised = RoundedPercent(smallest, matrix.PixelCount, Math.Ceiling);
        work.Warn(
            "GroupsEnlarged",
            Invariant($"{percent}% of the {Prose.Count(matrix.PixelCount, "pixel")} of '{matrix.Name}' ")
            + Invariant($"is under {smallest}, so groups of {smallest} were compared. ")
            + Invariant($"Try -Percent {advised} or more."));
    }

    public static void WarnIfOverlapping(PeakMatrix matrix, PixelGrouping[] groupings, int size, Work work)
    {
        var disjointSizes = Array.ConvertAll(
            groupings, grouping => LargestDisjointSize(grouping.Groups, size, matrix.PixelCount));
        var safeSize = disjointSizes.Min();
        if (safeSize == size)
        {
            return;
        }

        var overlapping = groupings.Where((_, i) => disjointSizes[i] < size).Select(grouping => grouping.Name);
        var advice = safeSize < ScoreGroups.SmallestSize
            ? "There are too few different spectra to avoid that."
            : Invariant($"Up to -Percent {RoundedPercent(safeSize, matrix.PixelCount, Math.Floor)} none is.");
        work.Warn(
            "GroupsOverlap",
            $"In {Prose.List(overlapping)} of '{matrix.Name}', some pixels are in two groups, "
            + $"which blurs their contrast. {advice}");
    }

    /// <summary>How far groups of one size can grow, a pixel each at a time, before two share a pixel.</summary>
    private static int LargestDisjointSize(PixelGroup[] groups, int size, int pixelCount)
    {
        var isTaken = new bool[pixelCount];
        for (var rank = 0; rank < size; rank++)
        {
            foreach (var group in groups)
            {
                var pixel = group.Pixels[rank];
                if (isTaken[pixel])
                {
                    return rank;
                }

                isTaken[pixel] = true;
            }
        }

        return size;
    }

    /// <summary>A size as a whole percentage, or below 1% with one significant digit.</summary>
    private static decimal RoundedPercent(int size, int pixelCount, Func<decimal, decimal> round)
    {
        var percent = 100m * size / pixelCount;
        var leadingExponent = Math.Floor(Math.Log10((double)percent));
        var step = (decimal)Math.Pow(10, Math.Min(0, leadingExponent));
        return round(percent / step) * step;
    }
}
