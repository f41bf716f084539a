using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Smoothing by a moving least-squares parabola (Savitzky and Golay 1964). One serves one thread.</summary>
internal sealed class SavitzkyGolay
{
    private readonly Dictionary<int, float[]> weightsOfHalf = [];

    /// <summary>The weights from the middle outwards, for a window of 2·half + 1 points.</summary>
    public static float[] Weights(int half) =>
    [
        .. Enumerable.Range(0, half + 1).Select(j =>
            (float)(3 * ((3.0 * half * half) + (3.0 * half) - 1 - (5.0 * j * j)) / (((2.0 * half) + 3) * ((2.0 * half) + 1) * ((2.0 * half) - 1)))),
    ];

    /// <summary>Smooths the points from <paramref name="start"/> up to <paramref name="end"/>. The spectrum's ends are fitted.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Smooth(ReadOnlySpan<float> signal, Span<float> smoothed, int start, int end, int half)
    {
        half = Math.Min(half, (signal.Length - 1) / 2);
        if (half < 2)
        {
            signal[start..end].CopyTo(smoothed[start..]);
            return;
        }

        Convolve(signal, smoothed, Math.Max(start, half), Math.Min(end, signal.Length - half), KeptWeights(half));
        FitEnd(signal, smoothed, half, half, start, Math.Min(end, half));
        FitEnd(signal, smoothed, signal.Length - 1 - half, half, Math.Max(start, signal.Length - half), end);
    }

    /// <summary>The share of a Gaussian peak's height that smoothing leaves.</summary>
    [MethodImpl(Jit.Optimized)]
    public float HeightKept(int half, double pointsPerPeak)
    {
        var weights = half < 2 ? [1] : KeptWeights(half);
        double kept = weights[0], exponent = -4 * Math.Log(2) / (pointsPerPeak * pointsPerPeak);
        for (var j = 1; j < weights.Length; j++)
        {
            kept += 2 * weights[j] * Math.Exp(exponent * j * j);
        }

        return (float)kept;
    }

    private float[] KeptWeights(int half) => weightsOfHalf.TryGetValue(half, out var weights) ? weights : weightsOfHalf[half] = Weights(half);

    [MethodImpl(Jit.Optimized)]
    private static unsafe void Convolve(ReadOnlySpan<float> signal, Span<float> smoothed, int start, int end, float[] weights)
    {
        fixed (float* from = signal, to = smoothed, weight = weights)
        {
            nint i = start, lanes = Vector<float>.Count, count = weights.Length;
            for (; i + (2 * lanes) <= end; i += 2 * lanes)
            {
                float* a = from + i, b = a + lanes;
                var middle = new Vector<float>(weight[0]);
                Vector<float> first = middle * Lanes.Load(a), second = middle * Lanes.Load(b);
                for (nint j = 1; j < count; j++)
                {
                    var outer = new Vector<float>(weight[j]);
                    first += outer * (Lanes.Load(a - j) + Lanes.Load(a + j));
                    second += outer * (Lanes.Load(b - j) + Lanes.Load(b + j));
                }

                Lanes.Store(to + i, first);
                Lanes.Store(to + i + lanes, second);
            }

            for (; i < end; i++)
            {
                var sum = weight[0] * from[i];
                for (nint j = 1; j < count; j++)
                {
                    sum += weight[j] * (from[i - j] + from[i + j]);
                }

                to[i] = sum;
            }
        }
    }

    /// <summary>Reads points off the parabola of the last whole window, which is fitted in orthogonal polynomials.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void FitEnd(ReadOnlySpan<float> signal, Span<float> smoothed, int middle, int half, int start, int end)
    {
        if (start >= end)
        {
            return;
        }

        double meanSquare = half * (half + 1.0) / 3, count = (2 * half) + 1, level = 0, slope = 0, bend = 0, bendNorm = 0;
        for (var j = -half; j <= half; j++)
        {
            var parabola = ((double)j * j) - meanSquare;
            level += signal[middle + j] / count;
            slope += j * (double)signal[middle + j] / (meanSquare * count);
            bend += parabola * signal[middle + j];
            bendNorm += parabola * parabola;
        }

        for (var i = start; i < end; i++)
        {
            double j = i - middle;
            smoothed[i] = (float)(level + (slope * j) + (bend / bendNorm * ((j * j) - meanSquare)));
        }
    }
}
