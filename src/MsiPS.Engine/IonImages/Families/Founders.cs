using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages.Families;

/// <summary>
/// Counts the families, and finds the images that define each. Families that share the tissue's outline differ less
/// than the weak and strong ions of one of them do, so each family is divided once more by its strong ions alone.
/// </summary>
internal static class Founders
{
    /// <summary>
    /// Where patterns shade into one another, a tree hangs on near ties. The count is therefore the mean over this many
    /// trees, each with other random weights.
    /// </summary>
    private const int TreeCount = 16;

    /// <summary>Each random weight is between 1 and this.</summary>
    private const double WeightRange = 10;

    /// <summary>A section holds a few dozen patterns, and more could not be shown.</summary>
    private const int LargestCount = 50;

    /// <summary>A strong ion is detected at least this share as often as its family's upper quartile.</summary>
    private const double LeastFrequencyIfStrong = 0.9;

    /// <param name="matrix">Gives the m/z.</param>
    /// <param name="table">Of at least one image.</param>
    /// <param name="looksWithinFamilies">Only correlations that are free of shared speckle are exact enough.</param>
    /// <param name="work">Gets the count before it is rounded.</param>
    public static JudgedImage[][] Find(
        PeakMatrix matrix, PatternCorrelations table, bool looksWithinFamilies, Work work)
    {
        var (count, families) = Divide(matrix, table, SplitLimits.AmongAllIons, work);
        var founders = new List<JudgedImage[]>();
        foreach (var family in families.Select(table.Of))
        {
            JudgedImage[][] parts = [family.Images];
            if (looksWithinFamilies)
            {
                var strong = StrongIons(family);
                var (partCount, members) = Divide(matrix, strong, SplitLimits.AmongStrongIons, work);
                count += partCount - 1;
                parts = members.Length > 1 ? Array.ConvertAll(members, strong.Images.At) : parts;
            }

            founders.AddRange(parts);
        }

        work.Record("PatternCount", Math.Round(count, 1));
        return [.. founders.OrderByDescending(images => images.Length).Take(LargestCount)];
    }

    private static PatternCorrelations StrongIons(PatternCorrelations family)
    {
        var frequencies = Array.ConvertAll(family.Images, image => image.Frequency);
        var least = LeastFrequencyIfStrong * Quantiles.At(frequencies, 0.75);
        return family.Of([.. Enumerable.Range(0, frequencies.Length).Where(i => frequencies[i] >= least)]);
    }

    private static (double Count, int[][] Families) Divide(
        PeakMatrix matrix, PatternCorrelations table, SplitLimits limits, Work work)
    {
        var weights = Array.ConvertAll(table.Reliabilities, reliability => reliability * reliability);
        var counts = new double[TreeCount];
        work.For("Counting patterns", TreeCount, tree =>
        {
            var randoms = table.Images.Select(image => PatternCorrelations.RandomFor(matrix, image, seed: -tree));
            var varied = weights.Zip(randoms, (weight, random) => weight * random.LogBetween(1, WeightRange));
            counts[tree] = new FamilyTree(table.Rows, [.. varied], limits, work).FamilyCount;
        });

        var count = Math.Min(LargestCount, counts.Average());
        return (count, new FamilyTree(table.Rows, weights, limits, work).Cut((int)Math.Round(count)));
    }
}
