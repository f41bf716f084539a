using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Quality;

/// <summary>A pixel among those of its material.</summary>
/// <param name="Row">Among the sample's rows.</param>
/// <param name="LogIntensities">Of the compared ions; NaN for one that is missing.</param>
/// <param name="Level">Its log intensity over that of its group's first pixel.</param>
internal sealed record LevelledPixel(int Row, float[] LogIntensities, double Level);

/// <summary>Pixels of one column, from the top down, whose spectra differ only by a factor.</summary>
/// <param name="Place">The column's x.</param>
/// <param name="Pixels">Two or more.</param>
internal sealed record LikeGroup(int Place, List<LevelledPixel> Pixels);

/// <summary>
/// Sorts each column's pixels into materials by the proportions of their ions. Within one, a change of level is no
/// change of tissue, however sudden it is.
/// </summary>
internal sealed class LikePixels
{
    /// <summary>One or two ions have no proportions to speak of.</summary>
    public const int LeastIons = 3;

    /// <summary>So many columns give a row's level to a few percent.</summary>
    private const int MostColumns = 96;

    /// <summary>Pixels of one material are at most this many times as unlike as neighbours usually are.</summary>
    private const double UnlikeFactor = 1.5;

    /// <summary>Proportions that differ by 5% are alike, however quiet the data.</summary>
    private const double SmallestUnlikeness = 0.05;

    /// <summary>A column remembers the materials that it met last. That bounds the time.</summary>
    private const int RememberedGroups = 8;

    private readonly LevelledPixel[][] columns;
    private readonly double logDetectionLimit;
    private readonly double[] toleranceOfRow;

    private LikePixels(LevelledPixel[][] columns, int rowCount)
    {
        this.columns = columns;
        logDetectionLimit = columns.SelectMany(column => column)
            .SelectMany(pixel => pixel.LogIntensities)
            .Where(value => !float.IsNaN(value))
            .DefaultIfEmpty()
            .Min();
        toleranceOfRow = Tolerances(rowCount);
    }

    public static LikeGroup[] Find(JudgedSample sample, int[] ions, Work work)
    {
        var count = Math.Min(MostColumns, sample.Columns.Count);
        int[] lines = [.. Enumerable.Range(0, count).Select(i => (int)((i + 0.5) * sample.Columns.Count / count))];
        var search = new LikePixels(Read(sample, lines, ions, work), sample.Rows.Count);
        var groups = new List<LikeGroup>[count];
        work.For(
            AcquisitionQuality.Activity,
            count,
            i => groups[i] = search.Sort(search.columns[i], sample.Columns.PlaceOf(lines[i])));
        return [.. groups.SelectMany(ofColumn => ofColumn).Where(group => group.Pixels.Count > 1)];
    }

    /// <summary>The pixels of each column that have enough ions.</summary>
    private static LevelledPixel[][] Read(JudgedSample sample, int[] lines, int[] ions, Work work)
    {
        var rowOfPixel = new int[sample.PixelCount];
        for (var row = 0; row < sample.Rows.Count; row++)
        {
            Array.ForEach(sample.Rows[row], pixel => rowOfPixel[pixel] = row);
        }

        var pixels = lines.SelectMany(line => sample.Columns[line])
            .ToDictionary(pixel => pixel, pixel => new LevelledPixel(rowOfPixel[pixel], new float[ions.Length], 0));
        sample.ForEachMeasuredImage(ions, work, (ion, image) =>
        {
            foreach (var pixel in pixels)
            {
                pixel.Value.LogIntensities[ion] = image[pixel.Key] > 0 ? (float)Math.Log(image[pixel.Key]) : float.NaN;
            }
        });

        static bool HasIons(LevelledPixel pixel) => pixel.LogIntensities.Count(log => !float.IsNaN(log)) >= LeastIons;
        return Array.ConvertAll(lines, line => sample.Columns[line].Select(i => pixels[i]).Where(HasIons).ToArray());
    }

    /// <summary>
    /// Dim rows are noisier, so each has its own. It comes from the more alike side, since the other may be an edge.
    /// </summary>
    private double[] Tolerances(int rowCount)
    {
        var neighbours = columns
            .SelectMany(column => column.Zip(column.Skip(1)))
            .Select(pair => (pair.First, pair.Second, Compare(pair.First, pair.Second).Unlikeness))
            .Where(pair => !double.IsNaN(pair.Unlikeness))
            .ToArray();
        var usual = Math.Max(SmallestUnlikeness, Quantiles.Median(neighbours.Select(pair => pair.Unlikeness)));
        var downwards = neighbours.ToLookup(pair => pair.First.Row, pair => pair.Unlikeness);
        var upwards = neighbours.ToLookup(pair => pair.Second.Row, pair => pair.Unlikeness);
        double OfRow(int row) => Math.Min(Quantiles.Median(downwards[row]), Quantiles.Median(upwards[row]));

        // A row without neighbours has NaN, which is not larger.
        var ofRows = Enumerable.Range(0, rowCount).Select(OfRow);
        return [.. ofRows.Select(own => UnlikeFactor * (own > usual ? own : usual))];
    }

    /// <summary>Each pixel joins the largest group whose last pixel is like it, or starts one.</summary>
    private List<LikeGroup> Sort(LevelledPixel[] column, int place)
    {
        var groups = new List<LikeGroup>();
        foreach (var pixel in column)
        {
            var like = groups.Skip(groups.Count - RememberedGroups)
                .OrderByDescending(group => group.Pixels.Count)
                .FirstOrDefault(group => AreAlike(group.Pixels[^1], pixel));
            if (like is null)
            {
                groups.Add(new LikeGroup(place, [pixel]));
                continue;
            }

            var last = like.Pixels[^1];
            like.Pixels.Add(pixel with { Level = last.Level + Compare(last, pixel).Change });
            groups.RemoveAt(groups.LastIndexOf(like));
            groups.Add(like);
        }

        return groups;
    }

    private bool AreAlike(LevelledPixel upper, LevelledPixel lower) =>
        Compare(upper, lower).Unlikeness <= Math.Max(toleranceOfRow[upper.Row], toleranceOfRow[lower.Row]);

    /// <summary>
    /// The mean log ratio of the shared ions, and the ions' mean distance from it; NaN if too few are shared. A missing
    /// ion counts as far as it should have stood above the detection limit.
    /// </summary>
    private (double Change, double Unlikeness) Compare(LevelledPixel upper, LevelledPixel lower)
    {
        var before = upper.LogIntensities;
        var after = lower.LogIntensities;
        double total = 0;
        var shared = 0;
        for (var ion = 0; ion < before.Length; ion++)
        {
            if (!float.IsNaN(after[ion] - before[ion]))
            {
                total += after[ion] - before[ion];
                shared++;
            }
        }

        var change = shared < LeastIons ? double.NaN : total / shared;
        double distance = 0;
        var telling = shared;
        for (var ion = 0; ion < before.Length; ion++)
        {
            if (!float.IsNaN(after[ion] - before[ion]))
            {
                distance += Math.Abs(after[ion] - before[ion] - change);
                continue;
            }

            var expected = float.IsNaN(after[ion]) ? before[ion] + change : after[ion] - change;
            if (expected > logDetectionLimit)
            {
                distance += expected - logDetectionLimit;
                telling++;
            }
        }

        return (change, distance / telling);
    }
}
