using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Preprocessing.Picking;

/// <summary>The baseline and the noise under the peaks of one stretch of a profile spectrum.</summary>
/// <param name="Level">The baseline in the middle of the stretch.</param>
/// <param name="Slope">Its rise from one point to the next.</param>
/// <param name="Noise">The standard deviation of a point; 0 where the instrument has removed the noise.</param>
/// <param name="IsCutOff">Whether the signal rests on zeros, as in Fourier transform data and sparse counts.</param>
internal readonly record struct Background(float Level, float Slope, float Noise, bool IsCutOff)
{
    private const float ClipSigmas = 2.5f;
    private const int MostRounds = 16;

    /// <summary>√(π/2): a Gaussian's standard deviation over its mean deviation.</summary>
    private const float SigmaPerDeviation = 1.2533141f;

    [MethodImpl(Jit.Optimized)]
    public static Background Of(ReadOnlySpan<float> points) =>
        points.Length < 2 * Vector<float>.Count || ZeroCount(points) * 4 >= points.Length
            ? new(0, 0, NoiseAboveZero(points), true)
            : ClippedLine(points);

    [MethodImpl(Jit.Optimized)]
    private static int ZeroCount(ReadOnlySpan<float> points)
    {
        var zeros = Vector<int>.Zero;
        foreach (var vector in System.Runtime.InteropServices.MemoryMarshal.Cast<float, Vector<float>>(points))
        {
            zeros -= Vector.Equals(vector, Vector<float>.Zero);
        }

        return Vector.Dot(zeros, Vector<int>.One);
    }

    /// <summary>
    /// Noise whose lower half was set to zero shows as many islands of one or two points, which hold a quarter of all points.
    /// Peaks make longer islands.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static float NoiseAboveZero(ReadOnlySpan<float> points)
    {
        const double leastShare = 0.06;
        int count = 0, length = 0;
        float sum = 0, island = 0;
        foreach (var value in points)
        {
            if (value != 0)
            {
                length++;
                island += Math.Abs(value);
            }
            else if (length > 0)
            {
                (count, sum) = length <= 2 ? (count + length, sum + island) : (count, sum);
                (length, island) = (0, 0);
            }
        }

        return count >= Math.Max(8, leastShare * points.Length) ? SigmaPerDeviation * sum / count : 0;
    }

    /// <summary>
    /// Fits a straight line, drops the points far above it, and repeats (sigma clipping). The noise comes from the points below the line,
    /// which no peak disturbs.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static unsafe Background ClippedLine(ReadOnlySpan<float> points)
    {
        var used = points.Length - (points.Length % Vector<float>.Count);
        Vector<float> firstX = Lanes.Indices - new Vector<float>((points.Length - 1) / 2f), step = new(Vector<float>.Count), one = Vector<float>.One;
        float level = points[0], slope = 0, noise = float.PositiveInfinity;
        fixed (float* y = points)
        {
            for (var round = 0; round < MostRounds; round++)
            {
                Vector<float> levels = new(level), slopes = new(slope), clip = new(ClipSigmas * noise), x = firstX;
                Vector<float> count = default, sumX = default, sumXX = default, sumD = default, sumXD = default, lowCount = default, lowSum = default;
                for (nint i = 0; i < used; i += Vector<float>.Count, x += step)
                {
                    var deviation = Lanes.Load(y + i) - (levels + (slopes * x));
                    var isKept = Vector.LessThanOrEqual<float>(deviation, clip);
                    var isLow = Vector.LessThanOrEqual<float>(deviation, Vector<float>.Zero);
                    var keptX = x & isKept;
                    count += one & isKept;
                    sumX += keptX;
                    sumXX += keptX * x;
                    sumD += deviation & isKept;
                    sumXD += keptX * deviation;
                    lowCount += one & isLow;
                    lowSum -= deviation & isLow;
                }

                double n = Lanes.Sum(count), sx = Lanes.Sum(sumX), sd = Lanes.Sum(sumD), spread = (n * Lanes.Sum(sumXX)) - (sx * sx);
                if (n < 4 || spread <= 0)
                {
                    break;
                }

                var tilt = ((n * Lanes.Sum(sumXD)) - (sx * sd)) / spread;
                var lift = (sd - (tilt * sx)) / n;
                level += (float)lift;
                slope += (float)tilt;

                // The first round's deviations are from an arbitrary line, and say nothing of the noise.
                noise = round == 0 ? noise : SigmaPerDeviation * Lanes.Sum(lowSum) / Math.Max(1, Lanes.Sum(lowCount));
                if (round > 1 && Math.Abs(lift) + Math.Abs(tilt * used / 2) <= 0.1 * noise)
                {
                    break;
                }
            }
        }

        return new(level, slope, float.IsFinite(noise) ? noise : 0, false);
    }
}
