using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Quality;

/// <summary>A pixel, and the two that face it from either side of its band of lines.</summary>
internal readonly record struct FlankedPixel(int Pixel, int Before, int After);

/// <summary>A line that is darker than those on both sides of it.</summary>
/// <param name="Index">Among the <see cref="ScanLines"/>.</param>
/// <param name="Level">Its signal as a share of the darker side's.</param>
/// <param name="Pixels">Those that were compared.</param>
internal sealed record DimLine(int Index, double Level, FlankedPixel[] Pixels)
{
    /// <summary>What is left below this level is noise, whose ions say nothing of a material.</summary>
    private const double DroppedLevel = 0.01;

    public bool IsDropped => Level < DroppedLevel;

    /// <summary>An ion's intensity in the line, and the mean of that on its two sides.</summary>
    public (double Inside, double Beside) Sum(float[] image) => (
        Pixels.Sum(each => (double)image[each.Pixel]),
        Pixels.Sum(each => ((double)image[each.Before] + image[each.After]) / 2));
}

/// <summary>
/// Finds narrow bands of lines that are darker than both their flanks. The edge of a tissue is darker than only one.
/// </summary>
/// <param name="lines">The rows or the columns.</param>
/// <param name="signal">Each pixel's total.</param>
internal sealed class DimLineSearch(ScanLines lines, double[] signal)
{
    /// <summary>Lines of a good run differ by a tenth or so, as those of a meandering stage do.</summary>
    private const double DimLevel = 0.75;

    /// <summary>Of three like pixels, each is as likely to be the darkest.</summary>
    private const double DarkestByChance = 1.0 / 3;

    /// <summary>A wider dark band may as well be a layer of the tissue, or a fainter section.</summary>
    private readonly int widestBand = Math.Clamp(lines.Count / 6, 2, 8);

    /// <summary>Whether a dropped line would have been found anywhere.</summary>
    public bool HasPower => Enumerable.Range(1, Math.Max(0, lines.Count - 2))
        .Select(line => Flanked(line, line - 1, line + 1).Length)
        .Any(count => BeatsChance(count, count));

    /// <summary>In the order of the lines.</summary>
    public List<DimLine> Find(Work work)
    {
        var bands = new DimLine[Math.Max(0, lines.Count - 2)][];
        work.For(AcquisitionQuality.Activity, bands.Length, before => bands[before] = BandAfter(before));
        return [.. bands.SelectMany(band => band).DistinctBy(line => line.Index).OrderBy(line => line.Index)];
    }

    /// <summary>The narrowest band that starts after a line, and of which every line is dim; or none.</summary>
    private DimLine[] BandAfter(int before)
    {
        var lastFlank = Math.Min(before + widestBand + 1, lines.Count - 1);
        for (var after = before + 2; after <= lastFlank; after++)
        {
            var width = after - before - 1;
            DimLine[] band =
            [
                .. Enumerable.Range(before + 1, width)
                    .Select(line => Compare(line, before, after))
                    .TakeWhile(line => line is not null)
                    .OfType<DimLine>(),
            ];
            if (band.Length == width)
            {
                return band;
            }
        }

        return [];
    }

    private DimLine? Compare(int line, int before, int after)
    {
        var pixels = Flanked(line, before, after);
        var darkest = pixels.Count(each => signal[each.Pixel] < Math.Min(signal[each.Before], signal[each.After]));
        if (!BeatsChance(darkest, pixels.Length))
        {
            return null;
        }

        var level = Math.Max(
            Quantiles.Median(pixels.Select(each => signal[each.Pixel] / signal[each.Before])),
            Quantiles.Median(pixels.Select(each => signal[each.Pixel] / signal[each.After])));
        return level < DimLevel ? new DimLine(line, level, pixels) : null;
    }

    /// <summary>A sign test, with Bonferroni's correction for every band of rows and of columns.</summary>
    private bool BeatsChance(int darkest, int count) =>
        TailChance.OfBinomial(darkest, count, DarkestByChance) * 2 * lines.Count * widestBand < Chance.FalseAlarmRate;

    /// <summary>The line's pixels that have signal on both sides.</summary>
    private FlankedPixel[] Flanked(int line, int before, int after) =>
    [
        .. lines.Pairs(line, before)
            .Join(
                lines.Pairs(line, after),
                pair => pair.First,
                pair => pair.First,
                (one, other) => new FlankedPixel(one.First, one.Second, other.Second))
            .Where(each => signal[each.Before] > 0 && signal[each.After] > 0),
    ];
}
