using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Similarity.Groups;

/// <summary>A label's values as groups.</summary>
internal static class LabelGroups
{
    public static PixelGrouping Divide(PeakMatrix matrix, Label label, SimilarityOptions options, Work work)
    {
        PixelGroup[] all = [.. label.PixelsByValue().Select((pixels, code) => new PixelGroup(label.Values[code], pixels))];
        var groups = Array.FindAll(all, group => group.Pixels.Length >= ScoreGroups.SmallestSize);
        if (groups.Length == 0)
        {
            throw new MsiException(
                "GroupsTooSmall",
                ErrorKind.InvalidData,
                $"No value of the label '{label.Name}' of '{matrix.Name}' has the 2 pixels that a similarity needs. "
                + "Try another label, or leave out -By.");
        }

        if (groups.Length < all.Length)
        {
            work.Warn(
                "GroupsSkipped",
                $"A similarity needs 2 pixels, so these values of the label '{label.Name}' of '{matrix.Name}' are left out: "
                + $"{Prose.Quoted(all.Except(groups).Select(group => group.Name))}. Give them more pixels.");
        }

        var smallest = groups.Min(group => group.Pixels.Length);
        groups = options.EqualSize ? [.. groups.Select((group, i) => Drawn(group, smallest, new(options.Seed, i)))] : groups;
        return new(label.Name, groups, matrix.PixelCount);
    }

    /// <summary>A larger group needs more coinciding ones for the same similarity.</summary>
    public static void WarnOfUnequalSizes(PeakMatrix matrix, PixelGroup[] groups, Work work)
    {
        int smallest = groups.Min(group => group.Pixels.Length), largest = groups.Max(group => group.Pixels.Length);
        if (smallest < largest)
        {
            work.Warn(
                "GroupSizesUnequal",
                Invariant($"The groups of '{matrix.Name}' have from {smallest:N0} to {largest:N0} pixels, and similarities of different sizes ")
                + "cannot be compared. -EqualSize draws the same number from each.");
        }
    }

    private static PixelGroup Drawn(PixelGroup group, int size, SeededRandom random)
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
