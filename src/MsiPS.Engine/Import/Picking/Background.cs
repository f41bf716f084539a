using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Picking;

/// <summary>The baseline and the noise under the peaks of one segment of a profile spectrum.</summary>
/// <param name="Level">The baseline in the middle of the segment.</param>
/// <param name="Slope">Its rise from one point to the next.</param>
/// <param name="Noise">The standard deviation of a point; 0 where the instrument has removed the noise.</param>
/// <param name="IsCutOff">Whether the signal rests on zeros, as in Fourier transform data and sparse counts.</param>
internal readonly record struct Background(float Level, float Slope, float Noise, bool IsCutOff)
{
    /// <summary>√(π/2): a Gaussian's standard deviation over its mean absolute deviation.</summary>
    public const float SigmaPerMeanDeviation = 1.2533141f;

    /// <summary>From this share of zeros on, the baseline is zero. A fitted line would run through the peaks.</summary>
    private const double CutOffZeroShare = 0.25;

    [MethodImpl(Jit.Optimized)]
    public static Background Estimate(ReadOnlySpan<float> points)
    {
        var isTooShortToFit = points.Length < 2 * Vector<float>.Count;
        if (isTooShortToFit || CountZeros(points) >= CutOffZeroShare * points.Length)
        {
            return new Background(Level: 0, Slope: 0, NoiseFromUpperHalf(points), IsCutOff: true);
        }

        var line = BaselineFit.LeastSquares(points, out var hasPeak);
        return hasPeak ? BaselineFit.SigmaClipped(points, line) : line;
    }

    /// <summary>
    /// For a whole spectrum so short that peaks may fill most of it and pass for noise. Second differences still show
    /// the noise, and where it is far less, the line is fitted again from the lower quartile.
    /// </summary>
    public static Background EstimateForShortSpectrum(ReadOnlySpan<float> points)
    {
        // Noise that is correlated between neighbours also has small second differences, so the gap must be wide.
        const double overestimateFactor = 4;
        const double lowerQuartile = 0.25;

        var usual = Estimate(points);
        if (usual.IsCutOff)
        {
            return usual;
        }

        var values = Array.ConvertAll(points.ToArray(), value => (double)value);
        var noise = NoiseFromSecondDifferences(values);
        var tookPeaksForNoise = usual.Noise > overestimateFactor * noise;
        if (!tookPeaksForNoise)
        {
            return usual;
        }

        var start = new Background((float)Quantiles.At(values, lowerQuartile), Slope: 0, noise, IsCutOff: false);
        var line = BaselineFit.SigmaClipped(points, start);
        return line with { Noise = Math.Max(line.Noise, noise) };
    }

    private static float NoiseFromSecondDifferences(double[] values)
    {
        // A second difference of Gaussian noise has √6 times its standard deviation, and the median of its absolute
        // value is 0.6745 times that. This is 1 / (0.6745 √6).
        const double sigmaPerMedian = 0.605;

        var differences = values.Skip(2).Select((next, i) => Math.Abs(values[i] - (2 * values[i + 1]) + next));
        return (float)(sigmaPerMedian * Quantiles.Median(differences));
    }

    /// <summary>Leaves out the last points, which do not fill a vector.</summary>
    [MethodImpl(Jit.Optimized)]
    private static int CountZeros(ReadOnlySpan<float> points)
    {
        // A comparison gives -1 in each lane where it holds.
        var zeros = Vector<int>.Zero;
        foreach (var vector in MemoryMarshal.Cast<float, Vector<float>>(points))
        {
            zeros -= Vector.Equals(vector, Vector<float>.Zero);
        }

        return Vector.Dot(zeros, Vector<int>.One);
    }

    /// <summary>
    /// Noise whose lower half was set to zero shows as many runs of one or two points between zeros, which hold a
    /// quarter of all points. Peaks make longer runs. Gives 0 where there is no such noise.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static float NoiseFromUpperHalf(ReadOnlySpan<float> points)
    {
        const int longestNoiseRun = 2;

        // Fewer points in short runs are narrow peaks or lone counts, whose height is not the noise.
        const double leastNoiseShare = 0.06;
        const int leastNoisePoints = 8;

        var noisePoints = 0;
        float noiseSum = 0;
        var runLength = 0;
        float runSum = 0;
        foreach (var value in points)
        {
            if (value != 0)
            {
                runLength++;
                runSum += Math.Abs(value);
            }
            else if (runLength > 0)
            {
                if (runLength <= longestNoiseRun)
                {
                    noisePoints += runLength;
                    noiseSum += runSum;
                }

                runLength = 0;
                runSum = 0;
            }
        }

        var showsNoise = noisePoints >= Math.Max(leastNoisePoints, leastNoiseShare * points.Length);
        return showsNoise ? SigmaPerMeanDeviation * noiseSum / noisePoints : 0;
    }
}
