using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Similarity.Groups;

/// <summary>The pixels at both ends and in the middle of each principal component (Ellin et al. 2024, Fig. 1C).</summary>
internal static class ScoreGroups
{
    public const int Low = 0, Mid = 1, High = 2;

    /// <summary>The fewest fingerprints that can be compared.</summary>
    public const int SmallestSize = 2;

    /// <summary>In decimals, since 0.57 · 10,000 / 100 in doubles is below 57.</summary>
    public static int SizeAt(double percent, int pixelCount) => Math.Max(SmallestSize, Share(percent, pixelCount));

    /// <summary>The groups at the largest of the ascending percentages. There are none, with a warning, where the spectra do not vary.</summary>
    public static PixelGrouping[] Divide(PeakMatrix matrix, SimilarityOptions options, double[] percents, Work work)
    {
        var components = Components(matrix, options, work);
        var size = SizeAt(percents[^1], matrix.PixelCount);
        var groupings = new PixelGrouping[components.Length];
        work.For("Ranking pixels", components.Length, i => groupings[i] = Divide(components[i], size));
        if (groupings.Length > 0)
        {
            WarnOfSmallGroups(matrix, percents[0], work);
            WarnOfOverlap(matrix, groupings, work);
        }

        return groupings;
    }

    public static PixelGrouping Divide(ScoreAxis component, int size)
    {
        var scores = component.Scores;
        PixelGroup Smallest(string name, Converter<float, float> key) => new(name, Ranked(Array.ConvertAll(scores, key), size));
        PixelGroup[] groups = [Smallest(nameof(Low), score => score), Smallest(nameof(Mid), Math.Abs), Smallest(nameof(High), score => -score)];
        return new(Invariant($"PC{component.Number}"), groups, scores.Length, component);
    }

    private static int Share(double percent, int pixelCount) => (int)((decimal)percent * pixelCount / 100);

    private static ScoreAxis[] Components(PeakMatrix matrix, SimilarityOptions options, Work work)
    {
        int[] ions = [.. matrix.IonsAtOrAll(options.Mz, work).OrderBy(ion => ion)];
        var (found, totalVariance) = Analyze(matrix, ions, options.ComponentCount, work);
        ScoreAxis[] kept =
        [
            .. found.Select((each, i) => new ScoreAxis(i + 1, Math.Min(1, each.Variance / totalVariance), each.Scores, ions, each.Loadings))
                .Where(component => !options.ExcludedComponents.Contains(component.Number)),
        ];
        if (found.Length < options.ComponentCount)
        {
            work.Warn(
                "FewerComponents",
                $"The {Prose.Count(matrix.PixelCount, "pixel")} and {Prose.Count(ions.Length, "ion")} of '{matrix.Name}' vary in "
                + $"{Prose.Count(found.Length, "direction")} after RMS normalisation, so there are "
                + (kept.Length > 0 ? "no more components. Lower -ComponentCount, or keep" : "no groups to compare. Keep")
                + " more pixels and ions.");
        }

        return kept;
    }

    /// <summary>Centred, unscaled PCA of the chosen ions, after each spectrum is divided by its RMS over all ions.</summary>
    private static (PcaComponent[] Components, double TotalVariance) Analyze(PeakMatrix matrix, int[] ions, int count, Work work)
    {
        var scales = Array.ConvertAll(
            Normalization.Divisors(matrix, NormalizationMethod.Rms, work), rms => rms > 0 ? Math.Min(1 / rms, float.MaxValue) : 0);
        return Pca.OfPixels(matrix, ions, count, work, scales);
    }

    /// <summary>The pixels of the smallest keys. Ties go by pixel order.</summary>
    private static int[] Ranked(float[] keys, int count)
    {
        int[] pixels = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, pixels);
        for (int first = 0, end = 0; first < count; first = end)
        {
            while (++end < keys.Length && keys[end] == keys[first])
            {
            }

            Array.Sort(pixels, first, end - first);
        }

        return pixels.AsSpan(0, count).ToArray();
    }

    private static void WarnOfSmallGroups(PeakMatrix matrix, double percent, Work work)
    {
        if (Share(percent, matrix.PixelCount) < SmallestSize)
        {
            work.Warn(
                "GroupsEnlarged",
                Invariant($"{percent}% of the {Prose.Count(matrix.PixelCount, "pixel")} of '{matrix.Name}' is under {SmallestSize}, ")
                + Invariant($"so groups of {SmallestSize} were compared. Try -Percent {PercentFor(SmallestSize, matrix, Math.Ceiling)} or more."));
        }
    }

    private static void WarnOfOverlap(PeakMatrix matrix, PixelGrouping[] groupings, Work work)
    {
        var overlapping = groupings
            .Select(grouping => (grouping.Name, Size: LargestDistinctSize(grouping, matrix.PixelCount)))
            .Where(each => each.Size < groupings[0].Groups[Low].Pixels.Length)
            .ToList();
        if (overlapping.Count > 0)
        {
            var size = overlapping.Min(each => each.Size);
            work.Warn(
                "GroupsOverlap",
                $"In {Prose.List(overlapping.Select(each => each.Name))} of '{matrix.Name}', some pixels are in two groups, "
                + "which blurs their contrast. "
                + (size < SmallestSize
                    ? "There are too few different spectra to avoid that."
                    : Invariant($"Up to -Percent {PercentFor(size, matrix, Math.Floor)} none is.")));
        }
    }

    private static int LargestDistinctSize(PixelGrouping grouping, int pixelCount)
    {
        var isTaken = new bool[pixelCount];
        var size = 0;
        for (; size < grouping.Groups[Low].Pixels.Length; size++)
        {
            foreach (var group in grouping.Groups)
            {
                if (isTaken[group.Pixels[size]])
                {
                    return size;
                }

                isTaken[group.Pixels[size]] = true;
            }
        }

        return size;
    }

    /// <summary>A whole percentage, or below 1 a single digit.</summary>
    private static decimal PercentFor(int size, PeakMatrix matrix, Func<decimal, decimal> round)
    {
        var percent = 100m * size / matrix.PixelCount;
        var step = (decimal)Math.Pow(10, Math.Min(0, Math.Floor(Math.Log10((double)percent))));
        return round(percent / step) * step;
    }
}
