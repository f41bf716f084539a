using MathNet.Numerics.Statistics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Evidence;

/// <summary>
/// One detection limit for all pixels and m/z, held against a peak's mean in the parent's bright pixels.
/// </summary>
/// <param name="comparison">Chooses those pixels.</param>
/// <param name="intensity">The limit, as from <see cref="Estimate"/>.</param>
internal sealed class UniformDetectionLimit(WholeImageComparison comparison, double intensity) : IDetectionLimit
{
    /// <summary>
    /// A peak is detectable where it should stand this many times above the limit. Nearer to it, true peaks are often
    /// lost; a larger factor would excuse the absence of peaks that had to be there.
    /// </summary>
    private const double SureFactor = 3;

    /// <summary>The estimate reads at most this many images, evenly spaced, so that it costs little.</summary>
    private const int MostSampledIons = 200;

    /// <summary>
    /// The lower quartile of the ions' smallest positive intensities. Strong ions never come down to the limit, so a
    /// central value would be too high.
    /// </summary>
    public static double Estimate(PeakMatrix matrix)
    {
        var reader = new ColumnReader(matrix);
        var smallest = new double[Math.Min(matrix.IonCount, MostSampledIons)];
        for (var i = 0; i < smallest.Length; i++)
        {
            var ion = (int)((long)i * matrix.IonCount / smallest.Length);
            smallest[i] = SmallestPositive(reader.Read(ion));
        }

        return ArrayStatistics.OrderStatisticInplace(smallest, order: 1 + (smallest.Length / 4));
    }

    public Detection Predict(int parent, double ratio)
    {
        var height = ratio * comparison.Height(parent, parent);
        var meanIntensity = height / comparison.BrightPixelCount(parent);
        return new Detection(height, IsDetectable: meanIntensity >= SureFactor * intensity);
    }

    private static double SmallestPositive(ReadOnlySpan<float> image)
    {
        var smallest = float.MaxValue;
        foreach (var value in image)
        {
            if (value > 0 && value < smallest)
            {
                smallest = value;
            }
        }

        return smallest;
    }
}
