using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Picking;

/// <summary>The baseline and the noise under the peaks of one stretch of a profile spectrum.</summary>
/// <param name="Level">The baseline in the middle of the stretch.</param>
/// <param name="Slope">Its rise from one point to the next.</param>
/// <param name="Noise">The standard deviation of a point; 0 where the instrument has removed the noise.</param>
/// <param name="IsCutOff">Whether the signal rests on zeros, as in Fourier transform data and sparse counts.</param>
internal readonly record struct Background(float Level, float Slope, float Noise, bool IsCutOff)
{
    private const float ClipSigmas = 2.5f;
    private const int MostRounds = 16;

    /// <summary>A stretch with no point this far above its line needs no clipping, unless crowded peaks have lifted the line.</summary>
    private const float PeakSigmas = 3.5f;
    private const float CrowdedShareBelow = 0.56f;

    /// <summary>√(π/2): a Gaussian's standard deviation over its mean deviation.</summary>
    private const float SigmaPerDeviation = 1.2533141f;

    [MethodImpl(Jit.Optimized)]
    public static Background Estimate(ReadOnlySpan<float> points) =>
        points.Length < 2 * Vector<float>.Count || ZeroCount(points) * 4 >= points.Length
            ? new(0, 0, NoiseAboveZero(points), true)
            : PlainLine(points, out var hasPeak) is var line && hasPeak ? ClippedLine(points, line) : line;

    /// <summary>
    /// For a whole spectrum so short that peaks may fill most of it and pass for noise. The bends from point to point still show the noise, and
    /// where it is far less, the line is fitted again from the lower quartile.
    /// </summary>
    public static Background OfShort(ReadOnlySpan<float> points)
    {
        // A second difference of Gaussian noise has √6 of its standard deviation, and half of them lie within 0.6745 of that.
        const double sigmaPerMedian = 0.605, fewestSigmas = 4;
        var usual = Estimate(points);
        if (usual.IsCutOff)
        {
            return usual;
        }

        var y = Array.ConvertAll(points.ToArray(), value => (double)value);
        var noise = (float)(sigmaPerMedian * Quantiles.Median(y.Skip(2).Select((next, i) => Math.Abs(y[i] - (2 * y[i + 1]) + next))));
        return usual.Noise > fewestSigmas * noise && ClippedLine(points, new((float)Quantiles.At(y, 0.25), 0, noise, false)) is var line
            ? line with { Noise = Math.Max(line.Noise, noise) }
            : usual;
    }

    [MethodImpl(Jit.Optimized)]
    private static int ZeroCount(ReadOnlySpan<float> points)
    {
        var zeros = Vector<int>.Zero;
        foreach (var vector in MemoryMarshal.Cast<float, Vector<float>>(points))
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

    /// <summary>Least squares through all points. The noise comes from those below the line, which no peak disturbs.</summary>
    [MethodImpl(Jit.Optimized)]
    private static Background PlainLine(ReadOnlySpan<float> points, out bool hasPeak)
    {
        // Sums are taken from the first point, which keeps their digits on a high baseline.
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(points);
        float count = vectors.Length * Vector<float>.Count;
        Vector<float> firstX = Lanes.Indices - new Vector<float>((count - 1) / 2), step = new(Vector<float>.Count), origin = new(points[0]);
        Vector<float> x = firstX, sum = default, moment = default;
        foreach (var y in vectors)
        {
            sum += y - origin;
            moment += x * (y - origin);
            x += step;
        }

        float level = points[0] + (Lanes.Sum(sum) / count), slope = Lanes.Sum(moment) * 12 / (count * ((count * count) - 1));
        Vector<float> levels = new(level), slopes = new(slope), lowSum = default, highest = default;
        var lowCount = Vector<int>.Zero;
        x = firstX;
        foreach (var y in vectors)
        {
            var deviation = y - (levels + (slopes * x));
            var isLow = Vector.LessThanOrEqual(deviation, Vector<float>.Zero);
            lowCount -= isLow;
            lowSum -= deviation & Vector.AsVectorSingle(isLow);
            highest = Vector.ConditionalSelect(Vector.GreaterThan(deviation, highest), deviation, highest);
            x += step;
        }

        var below = Vector.Dot(lowCount, Vector<int>.One);
        var noise = SigmaPerDeviation * Lanes.Sum(lowSum) / Math.Max(1, below);
        hasPeak = below > CrowdedShareBelow * count || Vector.GreaterThanAny(highest, new Vector<float>(PeakSigmas * noise));
        return new(level + (slope * (points.Length - count) / 2), slope, noise, false);
    }

    /// <summary>Drops the points far above the line, fits it again, and repeats (sigma clipping).</summary>
    [MethodImpl(Jit.Optimized)]
    private static unsafe Background ClippedLine(ReadOnlySpan<float> points, Background first)
    {
        var used = points.Length - (points.Length % Vector<float>.Count);
        Vector<float> firstX = Lanes.Indices - new Vector<float>((points.Length - 1) / 2f);
        Vector<float> step = new(Vector<float>.Count), one = Vector<float>.One;
        var (level, slope, noise, _) = first;
        fixed (float* y = points)
        {
            for (var round = 0; round < MostRounds; round++)
            {
                Vector<float> levels = new(level), slopes = new(slope), clip = new(ClipSigmas * noise), x = firstX;
                Vector<float> count = default, sumX = default, sumXX = default, sumD = default, sumXD = default;
                Vector<float> lowCount = default, lowSum = default;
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
                noise = SigmaPerDeviation * Lanes.Sum(lowSum) / Math.Max(1, Lanes.Sum(lowCount));
                if (Math.Abs(lift) + Math.Abs(tilt * used / 2) <= 0.1 * noise)
                {
                    break;
                }
            }
        }

        return new(level, slope, noise, false);
    }
}
