using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Similarity;

/// <summary>The method's definitions, bin by bin and with no shortcut, for the fast paths to be held against.</summary>
internal static class DirectReading
{
    public static bool[][] Fingerprints(float[][] spectra, FingerprintNormalization normalization, double threshold)
    {
        var bySum = normalization is FingerprintNormalization.LocalTic or FingerprintNormalization.GlobalTic;
        var isGlobal = normalization is FingerprintNormalization.Global or FingerprintNormalization.GlobalTic;
        var scales = Array.ConvertAll(
            spectra, spectrum => bySum ? spectrum.Sum(value => (double)value) : spectrum.Max());
        double? global = isGlobal ? scales.Max() : null;
        bool[] Bits(float[] spectrum, double scale) => Array.ConvertAll(spectrum, value => value / scale > threshold);
        return [.. spectra.Select((spectrum, i) => Bits(spectrum, global ?? scales[i]))];
    }

    public static double[] Thresholds(int n) =>
        [.. Enumerable.Range(0, 19).Select(i => (n % 2) + (i * ((n - (n % 2)) / 19.0))), n - 1];

    public static int[] Ones(bool[][] group) => [.. group[0].Select((_, bin) => group.Count(bits => bits[bin]))];

    public static double MeanRussellRao(bool[][] group)
    {
        var n = group.Length;
        var margins = Array.ConvertAll(Ones(group), k => (2 * k) - n);
        return Thresholds(n).Average(
            threshold => margins.Where(margin => margin > threshold).Sum() / (double)n / margins.Length);
    }

    /// <summary>Weighted 1-similar, 0-similar and dissimilar bins, with power weights.</summary>
    public static (double A, double D, double U) PowerCounters(bool[][] group, double threshold, double b)
    {
        var n = group.Length;
        var margins = Array.ConvertAll(Ones(group), k => (2 * k) - n);
        return (
            margins.Where(margin => margin > threshold).Sum(margin => Math.Pow(b, -(n - margin))),
            margins.Where(margin => -margin > threshold).Sum(margin => Math.Pow(b, -(n + margin))),
            margins.Where(margin => Math.Abs(margin) <= threshold)
                .Sum(margin => Math.Pow(b, -(Math.Abs(margin) - (n % 2)))));
    }

    /// <summary>Removes each member in turn, and counts the rest again.</summary>
    public static int[] Medoids(bool[][] fingerprints, int[] members, Func<bool[][], double> similarity)
    {
        bool[][] Without(int member) => fingerprints.At([.. members.Where(other => other != member)]);
        var left = members.ToDictionary(member => member, member => similarity(Without(member)));
        return [.. members.Where(member => left[member] <= left.Values.Min() + 1e-12).Order()];
    }

    public static float[][] Spectra(this PeakMatrix matrix) =>
        [.. Enumerable.Range(0, matrix.PixelCount).Select(matrix.GetPixelIntensities)];

    /// <summary>
    /// Whole numbers, so that many intensities lie exactly on a threshold; three hidden patterns; and stretches without
    /// signal.
    /// </summary>
    public static PeakMatrix RandomMatrix(int pixels, int ions, int seed)
    {
        var random = new SeededRandom(seed);
        double Height(int ion) => ion % 700 is > 40 and < 660 ? 0 : random.LogBetween(1, 150);
        double[] heights = [.. Enumerable.Range(0, ions).Select(Height)];
        double[] shares = [.. Enumerable.Range(0, 3 * pixels).Select(_ => random.NextDouble())];
        double Intensity(int pixel, int ion) =>
            ion == 0 ? 100 : Math.Round(heights[ion] * shares[(3 * pixel) + (ion % 3)] * random.Between(0.5, 1));
        return Matrices.Of([.. heights.Select((_, ion) => 100.0 + ion)], pixels, Intensity, width: 10);
    }
}
