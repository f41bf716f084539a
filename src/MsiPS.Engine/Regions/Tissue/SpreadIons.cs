using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Finds faint tissue that was clustered with the slide. Ions that have spread from the tissue fade with the distance
/// from it, so a place that has more of them than the slide usually has at its distance is a source of its own.
/// </summary>
internal sealed class SpreadIons
{
    /// <summary>One hot pixel of one ion counts for no more than this many times the tissue's level.</summary>
    private const double MostPerIon = 2;

    /// <summary>
    /// An ion counts less as the slide has more than this share of its level. It may be a matrix peak that gains on the
    /// tissue, and follows the matrix's thickness.
    /// </summary>
    private const double UsualTrace = 0.05;

    /// <summary>Fewer pixels give no reliable median, so they are judged like those nearer to the tissue.</summary>
    private const int FewestPixelsAtDistance = 20;

    /// <summary>Times the distance from the lower quartile to the median: about four standard deviations.</summary>
    private const double QuartileSpreads = 6;

    /// <summary>A source stands out by at least this factor.</summary>
    private const double LeastRatio = 1.5;

    /// <summary>It also stands out by this share of the tissue's signal, which stray peaks do not reach.</summary>
    private const double LeastSignal = 0.01;

    /// <summary>Halfway to where it has halved, spread signal is down to about 0.7. A plateau is higher.</summary>
    private const double LeastHeightOfPlateau = 0.87;

    /// <summary>A cluster of which more stands out is faint tissue, also where it lies beside other tissue.</summary>
    private const double MostShareStandingOut = 0.25;

    private readonly SectionShape shape;
    private readonly int[] clusterOfPixel;
    private readonly bool[] isSlide;
    private readonly int[] distances;

    /// <summary>The tissue's ions in each pixel: 1 on tissue.</summary>
    private readonly double[] own;

    /// <summary>The tissue's ions around each pixel of the slide: 0 on bare slide, 1 on tissue.</summary>
    private readonly double[] signals;

    private readonly SortedDictionary<int, Usual> usualAtDistance;

    public SpreadIons(Section section, SectionShape shape, SlideGuess guess, double detectionLimit, Work work)
    {
        this.shape = shape;
        clusterOfPixel = guess.ClusterOfPixel;
        own = TissueSignals(section, guess.Division, detectionLimit, work);
        isSlide = shape.WithoutLonePixels(new FaintTissue(guess, shape, own).RemainingSlide());
        distances = shape.DistancesFrom(Array.ConvertAll(isSlide, slide => !slide));

        double Smoothed(int pixel) =>
            Quantiles.Median(shape.Neighbours[pixel].Where(other => isSlide[other]).Append(pixel).Select(i => own[i]));
        signals = [.. isSlide.Select((slide, pixel) => slide ? Smoothed(pixel) : 1)];
        usualAtDistance = MeasureFading();
        if (IsPlateau())
        {
            var farthest = usualAtDistance.Values.Last();
            usualAtDistance.Keys.ToList().ForEach(distance => usualAtDistance[distance] = farthest);
        }
    }

    /// <summary>The least signal that stands out from a usual one.</summary>
    public static double Exceeding(double signal) => signal + ((LeastRatio - 1) * Math.Max(0, signal)) + LeastSignal;

    /// <summary>The slide without the faint tissue.</summary>
    public bool[] BareSlide()
    {
        bool[] isBare = [.. isSlide.Select((slide, pixel) => slide && signals[pixel] <= UsualAt(pixel).Highest)];
        var slidePixels = Enumerable.Range(0, isSlide.Length).Where(pixel => isSlide[pixel]);
        foreach (var cluster in slidePixels.GroupBy(pixel => clusterOfPixel[pixel]))
        {
            if (cluster.Count(pixel => !isBare[pixel]) > MostShareStandingOut * cluster.Count())
            {
                cluster.ToList().ForEach(pixel => isBare[pixel] = false);
            }
        }

        var edge = new HashSet<int>(shape.Edge);
        foreach (var hole in shape.Patches(isSlide).Where(patch => !patch.Any(edge.Contains)))
        {
            // As a whole, a necrotic core stands out where none of its pixels does.
            var expected = hole.Average(pixel => UsualAt(pixel).Median);
            if (hole.Average(pixel => signals[pixel]) > Exceeding(expected))
            {
                Array.ForEach(hole, pixel => isBare[pixel] = false);
            }
        }

        return NarrowGaps.RemainingSlide(shape.WithoutLonePixels(isBare), shape, own);
    }

    private static double[] TissueSignals(Section section, Division division, double detectionLimit, Work work)
    {
        var levels = division.Tissue.Levels;
        var ions = Array.FindAll(division.TissueIons, ion => levels[ion] > division.Slide.Levels[ion]);
        double Weight(int ion) =>
            Area.Weight(levels[ion]) / (1 + Math.Pow(division.Slide.Levels[ion] / levels[ion] / UsualTrace, 2));
        var totalWeight = ions.Sum(Weight);
        var sums = new double[section.Pixels.Length];
        section.Scan(ions, work, (ion, first, values) =>
            Add(values, levels[ion] * detectionLimit, Weight(ion) / totalWeight, sums.AsSpan(first)));
        return sums;
    }

    [MethodImpl(Jit.Optimized)]
    private static void Add(ReadOnlySpan<float> values, double onTissue, double weight, Span<double> sums)
    {
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            sums[pixel] += weight * Math.Min(MostPerIon, values[pixel] / onTissue);
        }
    }

    private Usual UsualAt(int pixel) => usualAtDistance[distances[pixel]];

    /// <summary>The usual signal never rises with the distance: where it seems to, a faint piece lies.</summary>
    private SortedDictionary<int, Usual> MeasureFading()
    {
        var usual = new SortedDictionary<int, Usual>();
        var rings = Enumerable.Range(0, isSlide.Length)
            .Where(pixel => isSlide[pixel])
            .GroupBy(pixel => distances[pixel], pixel => signals[pixel])
            .OrderBy(ring => ring.Key);
        Usual? nearer = null;
        foreach (var ring in rings)
        {
            var median = Quantiles.Median(ring);
            var highest = Math.Max(Exceeding(median), median + (QuartileSpreads * (median - Quantiles.At(ring, 0.25))));
            if (nearer is null || ring.Count() >= FewestPixelsAtDistance)
            {
                nearer = new Usual(Math.Min(median, nearer?.Median ?? 1), Math.Min(highest, nearer?.Highest ?? 1));
            }

            usual[ring.Key] = nearer;
        }

        return usual;
    }

    /// <summary>Whether the signal beside the tissue holds its level and then ends, as in a faint layer.</summary>
    private bool IsPlateau()
    {
        double[] medians = [.. usualAtDistance.Values.Select(usual => usual.Median)];
        if (medians.Length == 0 || medians[0] <= Exceeding(medians[^1]))
        {
            return false;
        }

        var heights = Array.ConvertAll(medians, median => (median - medians[^1]) / (medians[0] - medians[^1]));
        var halfWidth = Array.FindIndex(heights, height => height < 0.5);
        return halfWidth >= 2 && heights[halfWidth / 2] >= LeastHeightOfPlateau;
    }

    private sealed record Usual(double Median, double Highest);
}
