using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Quality;

/// <summary>
/// Looks for strong ions that are clipped at one ceiling. An ion's intensities thin out towards their largest, unless
/// the detector or its digitiser piles them up there.
/// </summary>
internal static class SaturationCheck
{
    public const string Name = "Saturation";

    /// <summary>Pictures clip about as many of their brightest pixels anyway.</summary>
    private const double ToleratedShare = 0.01;

    /// <summary>A clipped ion is then flat over a whole region, and no comparison of it there is right.</summary>
    private const double FailingShare = 0.25;

    /// <summary>An ion that stays below this share of the largest intensity has not met the ceiling.</summary>
    private const double NearCeiling = 0.5;

    /// <summary>Above the ceiling lie this share of the pixels at most: those where two peaks were summed.</summary>
    private const double OutlyingShare = 0.002;

    /// <summary>The pile is compared with the intensities in so many times its width below it.</summary>
    private const int WidthsBelow = 4;

    /// <summary>A pile is at least this many times as dense as they are. An even spread would give 1.</summary>
    private const double PileDensity = 3;

    /// <summary>Fewer pixels than this cannot pile up beyond chance.</summary>
    private const int LeastPixels = 10;

    /// <summary>
    /// Relative widths of a pile, the likeliest first. Stored heights are clipped exactly, unless they were scaled.
    /// </summary>
    private static readonly double[] CentroidWidths = [0.001, 0.02];

    /// <summary>The height of a flat top also varies with the smoothing and with the baseline under it.</summary>
    private static readonly double[] ProfileWidths = [0.08, 0.02, 0.001];

    /// <summary>Null where the intensities are no longer the heights that were measured, or are too few.</summary>
    public static Finding? Judge(JudgedSample sample, Work work)
    {
        var isProfile = sample.Origin?.Import?.SpectrumType == SpectrumType.Profile;
        var isSummedIntoBins = isProfile && sample.Matrix.Data.NoiseLevels is null && sample.Name is null;
        var largest = sample.IonMaxima.Max();
        if (sample.IsNormalized || isSummedIntoBins || sample.PixelCount < LeastPixels || largest <= 0)
        {
            return null;
        }

        var ions = Array.FindAll(sample.Matrix.AllIons(), ion => sample.IonMaxima[ion] >= NearCeiling * largest);
        var widths = isProfile ? ProfileWidths : CentroidWidths;
        var significance = Chance.FalseAlarmRate / (ions.Length * widths.Length);
        var clipped = new int[ions.Length][];
        sample.ForEachImage(ions, work, (i, image) =>
        {
            float[] ascending = [.. image];
            Array.Sort(ascending);
            double top = ascending[(int)((1 - OutlyingShare) * (image.Length - 1))];

            // Whole counts tie at every level, so a pile is never narrower than the step between two of them.
            var step = SmallestStep(ascending);
            clipped[i] = widths
                .Select(width => Pile(image, top, Math.Max(width * top, step), significance))
                .FirstOrDefault(pile => pile.Length > 0 && !IsEvenSample(pile, image, sample.IonSums)) ?? [];
        });

        var share = (double)clipped.SelectMany(pixels => pixels).Distinct().Count() / sample.PixelCount;
        var clippedMz = ions.Where((_, i) => clipped[i].Length > 0).Select(ion => sample.Matrix.Mz[ion]);
        var observation = share == 0
            ? "No strong ion is clipped."
            : $"{Finding.Percent(share)} of the pixels are clipped at a ceiling, in m/z "
                + $"{Prose.List(clippedMz.Select(mz => Invariant($"{mz:F4}")), 5)}.";
        return new Finding(Name, share, ToleratedShare, Finding.Grade(share, ToleratedShare, FailingShare), observation)
        {
            Remedy = "Use their isotope peaks instead, and measure with less laser power or detector gain.",
        };
    }

    /// <summary>Between two detected values that differ; zero where none do.</summary>
    private static double SmallestStep(float[] ascending)
    {
        var smallest = double.PositiveInfinity;
        for (var i = 1; i < ascending.Length; i++)
        {
            if (ascending[i - 1] > 0 && ascending[i] > ascending[i - 1])
            {
                smallest = Math.Min(smallest, (double)ascending[i] - ascending[i - 1]);
            }
        }

        return double.IsFinite(smallest) ? smallest : 0;
    }

    /// <summary>The pixels within a width of the top, if they are piled up there; otherwise none.</summary>
    private static int[] Pile(float[] image, double top, double width, double significance)
    {
        var floor = top - width;
        var floorBelow = floor - (WidthsBelow * width);
        int[] pile = [.. Enumerable.Range(0, image.Length).Where(pixel => image[pixel] > floor)];
        var countBelow = image.Count(value => value > floorBelow && value <= floor);

        // The outlying pixels and the one at the top are in the pile by its definition.
        var excess = pile.Length - (int)Math.Ceiling(OutlyingShare * image.Length) - 1;
        var isDense = floor > 0 && excess * WidthsBelow > PileDensity * countBelow;
        const double shareIfEven = 1.0 / (1 + WidthsBelow);
        var isPile = isDense && TailChance.OfBinomial(excess, excess + countBelow, shareIfEven) <= significance;
        return isPile ? pile : [];
    }

    /// <summary>Pixels whose other ions vary no more than this one are just alike, and have met no ceiling.</summary>
    private static bool IsEvenSample(int[] pile, float[] image, double[] ionSums)
    {
        var own = Array.ConvertAll(pile, pixel => (double)image[pixel]);
        var others = Array.ConvertAll(pile, pixel => ionSums[pixel] - image[pixel]);
        return Quantiles.Median(others) > 0 && RelativeSpread(others) <= RelativeSpread(own);
    }

    /// <summary>The range of the middle four fifths, over the median.</summary>
    private static double RelativeSpread(double[] values) =>
        (Quantiles.At(values, 0.9) - Quantiles.At(values, 0.1)) / Quantiles.Median(values);
}
