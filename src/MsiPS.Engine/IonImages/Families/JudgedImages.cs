using System.Runtime.CompilerServices;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages.Families;

/// <summary>Smooths each ion's image, and sets it against the same image with its pixels shuffled.</summary>
internal sealed class JudgedImages
{
    /// <summary>A filter that leaves more of a shuffled image joins too few neighbours to judge by.</summary>
    private const double MostUsefulGain = 0.5;

    /// <summary>
    /// Two of m bright pixels that touch by chance raise the gain by 2 / m of its mean, and one in a corner by 3 / m.
    /// This allows for three such coincidences.
    /// </summary>
    private const double CoincidenceAllowance = 8;

    private readonly PeakMatrix matrix;
    private readonly GaussianFilter? filter;
    private readonly CountSketch sketch;

    /// <summary>Null where images are compared pixel by pixel.</summary>
    private readonly ShuffledImages? shuffled;

    /// <param name="matrix">Has the images.</param>
    /// <param name="sigma">The filter's, in pixels; null for the usual one.</param>
    /// <param name="work">For one pass over the matrix.</param>
    public JudgedImages(PeakMatrix matrix, double? sigma, Work work)
    {
        this.matrix = matrix;
        sketch = new CountSketch(matrix.PixelCount, matrix.IonCount);
        if (Section.FindAll(matrix) is { } sections)
        {
            filter = new GaussianFilter(sections, sigma ?? SmoothedImages.UsualSigmaFor(sections));
            var measured = HasFewPixels(matrix) ? null : ShuffledImages.Measure(filter, matrix.PixelCount, work);
            shuffled = measured?.MeanGain <= MostUsefulGain ? measured : null;
        }

        var images = new JudgedImage?[matrix.IonCount];
        work.For("Reading ion images", images.Length, NewScratch, (ion, scratch) => images[ion] = Judge(ion, scratch));
        All = [.. images.OfType<JudgedImage>()];
    }

    /// <summary>Those that are neither empty nor constant, by ascending ion.</summary>
    public JudgedImage[] All { get; }

    /// <summary>False where pixels have no neighbours, so that only other ions can vouch for an image.</summary>
    public bool AreJudgedByNeighbours => shuffled is not null;

    /// <summary>In under 25 pixels unrelated ions often look alike, and nothing could beat chance.</summary>
    public static bool HasFewPixels(PeakMatrix matrix) => matrix.PixelCount < 25;

    [MethodImpl(Jit.Optimized)]
    private static double SumOfFourthPowers(float[] values, float[] squares)
    {
        for (var i = 0; i < values.Length; i++)
        {
            squares[i] = values[i] * values[i];
        }

        return Sums.OfProducts(squares, squares);
    }

    [MethodImpl(Jit.Optimized)]
    private static double Frequency(float[] values)
    {
        var count = 0;
        foreach (var value in values)
        {
            count += value > 0 ? 1 : 0;
        }

        return (double)count / values.Length;
    }

    private Scratch NewScratch() => new(
        SmoothedImages.NewClipper(matrix),
        new float[matrix.PixelCount],
        new float[matrix.PixelCount],
        filter?.NewScratch() ?? []);

    private JudgedImage? Judge(int ion, Scratch scratch)
    {
        var (clip, raw, smoothed, grid) = scratch;
        if (!clip(ion, raw))
        {
            return null;
        }

        var frequency = Frequency(raw);
        raw.CopyTo(smoothed, 0);
        filter?.Apply(smoothed, grid);
        var smoothedLength = ImageScale.CentreToUnitLength(smoothed);
        var rawLength = ImageScale.CentreToUnitLength(raw);
        if (smoothedLength == 0 || rawLength == 0)
        {
            return null;
        }

        var vector = sketch.Shorten(smoothed);
        var effectivePixels = 1 / SumOfFourthPowers(raw, squares: smoothed);
        var gain = Math.Pow(smoothedLength / rawLength, 2);
        var speckleShare = (shuffled?.MeanGain ?? 0) / gain;

        var speckle = shuffled is null ? [] : sketch.Shorten(raw);
        ImageScale.Multiply(speckle, Math.Sqrt(speckleShare));
        return new JudgedImage
        {
            Ion = ion,
            Vector = vector,
            Speckle = speckle,
            PatternShare = 1 - speckleShare,
            ChanceProduct = Math.Sqrt((1 / (gain * matrix.PixelCount)) + sketch.CosineVariance),
            EffectivePixels = effectivePixels,
            Frequency = frequency,
            MayBePatterned = gain > ChanceGain(effectivePixels),
        };
    }

    private double ChanceGain(double effectivePixels)
    {
        if (shuffled is null)
        {
            return 0;
        }

        // A narrow filter keeps much of each pixel to itself, and so makes less of two that touch.
        var overlapOfNeighbours = Math.Pow(1 - shuffled.MeanGain, 2);
        var coincidences = CoincidenceAllowance * overlapOfNeighbours / effectivePixels;
        return shuffled.HighestGain(matrix.IonCount) + (shuffled.MeanGain * coincidences);
    }

    private sealed record Scratch(ImageEncoder Clip, float[] Raw, float[] Smoothed, float[] Grid);
}
