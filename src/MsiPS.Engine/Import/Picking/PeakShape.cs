using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Decides whether a local maximum of a smoothed spectrum is a peak of its own, and measures it in points.</summary>
internal readonly ref struct PeakShape(ReadOnlySpan<float> signal, ReadOnlySpan<float> smoothed, float noise, float countSize, int halfWindow)
{
    /// <summary>A shallower valley is within the overshoot that smoothing gives a saturated peak's shoulders.</summary>
    private const float LeastValleyShare = 0.12f;
    private const float LeastValleySigmas = 3;
    private const float FootRoughnesses = 5;

    private readonly ReadOnlySpan<float> signal = signal;
    private readonly ReadOnlySpan<float> smoothed = smoothed;

    /// <summary>False for a ripple on a higher peak, and for every point of a flat top but its first.</summary>
    [MethodImpl(Jit.Optimized)]
    public bool TryMeasure(int top, out double position, out float height, out double width)
    {
        (position, height, width) = (top, smoothed[top], 0);

        // A peak falls to half its height on both sides, and further where noise alone could take it that far.
        var foot = Math.Min(height / 2, Math.Max(height - Math.Max(LeastValley(height), FootRoughnesses * Roughness(top)), height / 10));
        var rising = FindFoot(top, -1, foot, out var leftLevel);
        if (rising < 0)
        {
            return false;
        }

        var falling = FindFoot(top, 1, foot, out var rightLevel);
        if (falling < 0)
        {
            return false;
        }

        var level = Math.Max(height / 2, Math.Max(leftLevel, rightLevel));
        int first = top, last = top;
        for (var i = rising; i <= falling; i++)
        {
            (first, last) = smoothed[i] > level ? (Math.Min(first, i), Math.Max(last, i)) : (first, last);
        }

        width = last - first + Crossing(first, -1, level) + Crossing(last, 1, level);
        if (last - first >= 4 || !TryGaussianApex(top, ref position, ref height))
        {
            position = Centroid(first, last, level);
        }

        return level < smoothed[top];
    }

    /// <summary>Walks down one flank to its foot, or to the valley before the next peak. -1 where it meets a higher point first.</summary>
    [MethodImpl(Jit.Optimized)]
    private int FindFoot(int top, int direction, float foot, out float level)
    {
        var height = level = smoothed[top];
        var lowest = top;
        for (var i = top + direction; (uint)i < (uint)smoothed.Length; i += direction)
        {
            var value = smoothed[i];
            if (value < level)
            {
                (level, lowest) = (value, i);
                if (value <= foot)
                {
                    break;
                }
            }
            else if (value > height || (value == height && direction < 0))
            {
                return StandsOut(top, level) ? lowest : -1;
            }
            else if (StandsOut(i, level))
            {
                break;
            }
        }

        return lowest;
    }

    /// <summary>A narrow peak's own sharpness adds to its roughness, so less is asked of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StandsOut(int summit, float valley) =>
        smoothed[summit] - valley is var rise && rise >= LeastValley(smoothed[summit]) && rise >= (halfWindow < 3 ? 3 : 4) * Roughness(summit);

    /// <summary>
    /// What smoothing took away around a point. Noise grows with the signal, so on a strong peak's tail this exceeds the baseline's.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private float Roughness(int point)
    {
        int reach = Math.Max(halfWindow, 3), first = Math.Max(0, point - reach), last = Math.Min(signal.Length - 1, point + reach);
        double squares = 0;
        for (var i = first; i <= last; i++)
        {
            squares += (double)(signal[i] - smoothed[i]) * (signal[i] - smoothed[i]);
        }

        return (float)Math.Sqrt(squares / (last - first + 1));
    }

    /// <summary>Smoothing leaves about 0.6 of the variance of a difference of counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float LeastValley(float height) =>
        Math.Max(LeastValleyShare * height, LeastValleySigmas * (float)Math.Sqrt(((double)noise * noise) + (0.6 * countSize * height)));

    /// <summary>How far beyond its last point above a level the flank crosses it.</summary>
    private double Crossing(int inside, int direction, float level) =>
        (uint)(inside + direction) < (uint)smoothed.Length && smoothed[inside + direction] < smoothed[inside]
            ? Math.Min(1, (smoothed[inside] - level) / (smoothed[inside] - smoothed[inside + direction]))
            : 0;

    /// <summary>A narrow peak's apex lies between points; the logarithm of a Gaussian is a parabola through the top three.</summary>
    [MethodImpl(Jit.Optimized)]
    private bool TryGaussianApex(int top, ref double position, ref float height)
    {
        // A neighbour near zero is noise, and its logarithm would throw the apex far up.
        var least = height / 50;
        if (top == 0 || top == smoothed.Length - 1 || smoothed[top - 1] < least || smoothed[top + 1] < least)
        {
            return false;
        }

        double left = Math.Log(smoothed[top - 1] / height), right = Math.Log(smoothed[top + 1] / height);
        if (left == 0 || right == 0)
        {
            var other = right == 0 ? top + 2 : top - 2;
            if ((uint)other < (uint)smoothed.Length && smoothed[other] == height)
            {
                return false;
            }
        }

        var offset = left + right < 0 ? 0.5 * (left - right) / (left + right) : 0;
        position = top + offset;
        height *= (float)Math.Exp(0.25 * (right - left) * offset);
        return true;
    }

    [MethodImpl(Jit.Optimized)]
    private double Centroid(int first, int last, float level)
    {
        double sum = 0, moment = 0;
        for (var i = first; i <= last; i++)
        {
            var weight = Math.Max(0, smoothed[i] - level);
            sum += weight;
            moment += (double)weight * (i - first);
        }

        return first + (sum > 0 ? moment / sum : 0);
    }
}
