using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Similarity.Groups;

/// <summary>A label's values as groups.</summary>
internal static class LabelGroups
{
    public static PixelGrouping Divide(PeakMatrix matrix, Label label, SimilarityOptions options, Work work)
    {
        var groups = GroupsLargeEnough(matrix, label, work);
        if (options.EqualSize)
        {
            var smallest = groups.Min(group => group.Pixels.Length);
            groups = [.. groups.Select((group, i) => Subsample(group, smallest, new SeededRandom(options.Seed, i)))];
        }

        return new PixelGrouping(label.Name, groups, matrix.PixelCount);
    }

    /// <summary>A larger group needs more coinciding ones for the same similarity.</summary>
    public static void WarnOfUnequalSizes(PeakMatrix matrix, PixelGroup[] groups, Work work)
    {
        var smallest = groups.Min(group => group.Pixels.Length);
        var largest = groups.Max(group => group.Pixels.Length);
        if (smallest < largest)
        {
            work.Warn(
                "GroupSizesUnequal",
                Invariant($"The groups of '{matrix.Name}' have from {smallest:N0} to {largest:N0} pixels, ")
                + "and similarities of different sizes cannot be compared. "
                + "-EqualSize draws the same number from each.");
        }
    }

    private static PixelGroup[] GroupsLargeEnough(PeakMatrix matrix, Label label, Work work)
    {
        PixelGroup[] all =
            [.. label.PixelsByValue().Select((pixels, code) => new PixelGroup(label.Values[code], pixels))];
        var kept = Array.FindAll(all, group => group.Pixels.Length >= ScoreGroups.SmallestSize);
        if (kept.Length == 0)
        {
            throw new MsiException(
                "GroupsTooSmall",
                ErrorKind.InvalidData,
                $"No value of the label '{label.Name}' of '{matrix.Name}' has the 2 pixels that a similarity needs. "
                + "Try another label, or leave out -By.");
        }

        if (kept.Length < all.Length)
        {
            var skipped = Prose.Quoted(all.Except(kept).Select(group => group.Name));
            work.Warn(
                "GroupsSkipped",
                $"A similarity needs 2 pixels, so these values of the label '{label.Name}' of '{matrix.Name}' "
                + $"are left out: {skipped}. Give them more pixels.");
        }

        return kept;
    }

    /// <summary>Draws pixels without replacement, by the first steps of a Fisher-Yates shuffle.</summary>
    private static PixelGroup Subsample(PixelGroup group, int size, SeededRandom random)
    {
        int[] pixels = [.. group.Pixels];
        for (var i = 0; i < size; i++)
        {
            var other = i + random.Next(pixels.Length - i);
            (pixels[i], pixels[other]) = (pixels[other], pixels[i]);
        }

        return group with { Pixels = pixels.AsSpan(0, size).ToArray() };
    }
}
