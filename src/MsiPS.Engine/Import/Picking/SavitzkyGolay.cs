using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Smoothing by a moving least-squares parabola (Savitzky and Golay 1964), over a window of 2·half + 1 points. One
/// serves one thread.
/// </summary>
internal sealed class SavitzkyGolay
{
    /// <summary>A parabola passes through any three points, so a shorter window changes nothing.</summary>
    private const int LeastHalf = 2;

    private readonly Dictionary<int, float[]> weightsByHalf = [];

    /// <summary>
    /// The weights from the middle outwards. With m for the half window, the one at distance j is
    /// 3 (3m² + 3m - 1 - 5j²) / ((2m + 3)(2m + 1)(2m - 1)).
    /// </summary>
    public static float[] Weights(int half)
    {
        double m = half;
        var middleTerm = (3 * m * m) + (3 * m) - 1;
        var divisor = ((2 * m) + 3) * ((2 * m) + 1) * ((2 * m) - 1);
        return [.. Enumerable.Range(0, half + 1).Select(j => (float)(3 * (middleTerm - (5.0 * j * j)) / divisor))];
    }

    /// <summary>Smooths the points from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Smooth(ReadOnlySpan<float> signal, Span<float> smoothed, int start, int end, int half)
    {
        half = Math.Min(half, (signal.Length - 1) / 2);
        if (half < LeastHalf)
        {
            signal[start..end].CopyTo(smoothed[start..]);
            return;
        }

        // Only the points between these two have a whole window around them.
        var innerStart = half;
        var innerEnd = signal.Length - half;
        Convolve(signal, smoothed, Math.Max(start, innerStart), Math.Min(end, innerEnd), CachedWeights(half));
        FitEnd(signal, smoothed, middle: innerStart, half, start, Math.Min(end, innerStart));
        FitEnd(signal, smoothed, middle: innerEnd - 1, half, Math.Max(start, innerEnd), end);
    }

    /// <summary>The share of a Gaussian peak's height that smoothing leaves.</summary>
    [MethodImpl(Jit.Optimized)]
    public float HeightKept(int half, double pointsPerPeak)
    {
        if (half < LeastHalf)
        {
            return 1;
        }

        // A Gaussian whose full width at half maximum is w has the height exp(-4 ln 2 j² / w²) at distance j.
        var exponent = -4 * Math.Log(2) / (pointsPerPeak * pointsPerPeak);
        var weights = CachedWeights(half);
        double kept = weights[0];
        for (var j = 1; j < weights.Length; j++)
        {
            kept += 2 * weights[j] * Math.Exp(exponent * j * j);
        }

        return (float)kept;
    }

    private float[] CachedWeights(int half)
    {
        if (!weightsByHalf.TryGetValue(half, out var weights))
        {
            weights = Weights(half);
            weightsByHalf.Add(half, weights);
        }

        return weights;
    }

    [MethodImpl(Jit.Optimized)]
    private static unsafe void Convolve(
        ReadOnlySpan<float> signal, Span<float> smoothed, int start, int end, float[] weights)
    {
        nint lanes = Vector<float>.Count;
        nint weightCount = weights.Length;
        fixed (float* from = signal, to = smoothed, weight = weights)
        {
            // Two vectors at a time, whose sums do not wait for each other.
            nint i = start;
            for (; i + (2 * lanes) <= end; i += 2 * lanes)
            {
                var first = from + i;
                var second = first + lanes;
                var middleWeight = new Vector<float>(weight[0]);
                var firstSum = middleWeight * Lanes.Load(first);
                var secondSum = middleWeight * Lanes.Load(second);
                for (nint j = 1; j < weightCount; j++)
                {
                    var outerWeight = new Vector<float>(weight[j]);
                    firstSum += outerWeight * (Lanes.Load(first - j) + Lanes.Load(first + j));
                    secondSum += outerWeight * (Lanes.Load(second - j) + Lanes.Load(second + j));
                }

                Lanes.Store(to + i, firstSum);
                Lanes.Store(to + i + lanes, secondSum);
            }

            for (; i < end; i++)
            {
                var sum = weight[0] * from[i];
                for (nint j = 1; j < weightCount; j++)
                {
                    sum += weight[j] * (from[i - j] + from[i + j]);
                }

                to[i] = sum;
            }
        }
    }

    /// <summary>
    /// Reads the points near an end of the spectrum off the parabola of the last whole window. It is fitted in the
    /// polynomials 1, j and j² - mean(j²), which are orthogonal there, so each coefficient is a plain sum.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static void FitEnd(
        ReadOnlySpan<float> signal, Span<float> smoothed, int middle, int half, int start, int end)
    {
        if (start >= end)
        {
            return;
        }

        double count = (2 * half) + 1;
        var meanSquare = half * (half + 1.0) / 3;
        double level = 0;
        double slope = 0;
        double quadraticSum = 0;
        double quadraticNorm = 0;
        for (var j = -half; j <= half; j++)
        {
            double value = signal[middle + j];
            var quadratic = ((double)j * j) - meanSquare;
            level += value / count;
            slope += j * value / (meanSquare * count);
            quadraticSum += quadratic * value;
            quadraticNorm += quadratic * quadratic;
        }

        var curvature = quadraticSum / quadraticNorm;
        for (var i = start; i < end; i++)
        {
            double j = i - middle;
            smoothed[i] = (float)(level + (slope * j) + (curvature * ((j * j) - meanSquare)));
        }
    }
}
