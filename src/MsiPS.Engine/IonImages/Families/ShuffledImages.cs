using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages.Families;

/// <summary>How much of an image's variance outlasts the filter once its pixels are shuffled.</summary>
/// <param name="MeanGain">The share that outlasts it on average. It depends on the filter and the outline.</param>
/// <param name="Shape">Of the gamma distribution that the share follows.</param>
internal sealed record ShuffledImages(double MeanGain, double Shape)
{
    /// <summary>The chance that any ion of a patternless matrix passes for patterned.</summary>
    public const double FalseAlarmRate = 0.001;

    /// <summary>Small images vary most and cost least, so the number of shuffles follows from a budget.</summary>
    private const int PixelsToShuffle = 1 << 20;
    private const int FewestShuffles = 16;
    private const int MostShuffles = 512;

    /// <summary>Shuffles normal scores, so that the result does not depend on which ions the matrix holds.</summary>
    public static ShuffledImages Measure(GaussianFilter filter, int pixelCount, Work work)
    {
        var gains = new double[Math.Clamp(PixelsToShuffle / pixelCount, FewestShuffles, MostShuffles)];
        var draws = new SeededRandom(SeededRandom.DefaultSeed);
        float[] scores = [.. Enumerable.Range(0, pixelCount).Select(_ => (float)draws.NextGaussian())];
        ImageScale.Standardize(scores);

        work.For("Shuffling pixels", gains.Length, filter.NewScratch, (trial, scratch) =>
        {
            var image = new SeededRandom(SeededRandom.DefaultSeed, trial + 1).Shuffled(scores);
            filter.Apply(image, scratch);
            gains[trial] = Math.Pow(ImageScale.CentreToUnitLength(image), 2);
        });

        var mean = gains.Mean();
        return new ShuffledImages(mean, mean * mean / gains.Variance());
    }

    /// <summary>The gain that none of so many shuffled images is likely to reach.</summary>
    public double HighestGain(int imageCount)
    {
        // Wilson and Hilferty (1931): the cube root of a gamma variable is nearly normal.
        var z = -Normal.InvCDF(0, 1, FalseAlarmRate / imageCount);
        var variance = 1 / (9 * Shape);
        return MeanGain * Math.Pow(1 - variance + (z * Math.Sqrt(variance)), 3);
    }
}
