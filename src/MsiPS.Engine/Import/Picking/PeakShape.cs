using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Decides whether a local maximum of a smoothed spectrum is a peak of its own, and measures it.</summary>
/// <param name="signal">The spectrum above its baseline.</param>
/// <param name="smoothed">The same after smoothing.</param>
/// <param name="noise">The standard deviation of a point of the baseline.</param>
/// <param name="countSize">The intensity of one ion where the detector counts them; else 0.</param>
/// <param name="halfWindow">The smoothing reached this many points to either side.</param>
internal readonly ref struct PeakShape(
    ReadOnlySpan<float> signal, ReadOnlySpan<float> smoothed, float noise, float countSize, int halfWindow)
{
    private const int NoFoot = -1;

    /// <summary>A shallower valley is within the overshoot that smoothing gives a saturated peak's shoulders.</summary>
    private const float LeastValleyShare = 0.12f;

    /// <summary>Noise alone often makes a shallower valley.</summary>
    private const float LeastValleySigmas = 3;

    /// <summary>The same for the local noise. A narrow peak's own sharpness adds to that, so less is asked.</summary>
    private const int LeastValleyLocalSigmas = 4;
    private const int LeastValleyLocalSigmasIfNarrow = 3;

    /// <summary>That of the default window of seven points. A peak that gets a shorter one is narrow.</summary>
    private const int UsualHalfWindow = PickerSettings.UsualWindow / 2;

    /// <summary>A fall by less of the local noise may be a dip on the tail of a higher peak.</summary>
    private const float FootLocalSigmas = 5;

    /// <summary>However noisy a flank is, a fall to the height over this ends it.</summary>
    private const float LowestFootDivisor = 10;

    /// <summary>The share of the variance of a difference of counts that smoothing leaves, roughly.</summary>
    private const double SmoothedCountVariance = 0.6;

    private readonly ReadOnlySpan<float> signal = signal;
    private readonly ReadOnlySpan<float> smoothed = smoothed;

    /// <summary>False for a ripple on a higher peak, and for every point of a flat top but its first.</summary>
    [MethodImpl(Jit.Optimized)]
    public bool TryMeasure(int top, out PeakApex peak)
    {
        peak = default;
        var height = smoothed[top];

        // A peak falls to half its height on both sides, and further where noise alone could take it that far.
        var fallByNoise = Math.Max(LeastValley(height), FootLocalSigmas * LocalNoise(top));
        var footLevel = Math.Min(height / 2, Math.Max(height - fallByNoise, height / LowestFootDivisor));
        var leftFoot = FindFoot(top, direction: -1, footLevel);
        if (leftFoot == NoFoot)
        {
            return false;
        }

        var rightFoot = FindFoot(top, direction: 1, footLevel);
        if (rightFoot == NoFoot)
        {
            return false;
        }

        // The peak is measured above half its height, or above the valley to a neighbour where that is higher.
        var level = Math.Max(height / 2, Math.Max(smoothed[leftFoot], smoothed[rightFoot]));
        peak = PeakApex.Measure(smoothed, top, leftFoot, rightFoot, level);
        return level < height;
    }

    /// <summary>
    /// Walks down one flank to its foot, or to the valley before the next peak. Gives <see cref="NoFoot"/> where it
    /// meets a higher point first.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private int FindFoot(int top, int direction, float footLevel)
    {
        var height = smoothed[top];
        var lowest = top;
        var lowestLevel = height;
        for (var i = top + direction; (uint)i < (uint)smoothed.Length; i += direction)
        {
            var value = smoothed[i];
            if (value < lowestLevel)
            {
                lowest = i;
                lowestLevel = value;
                if (value <= footLevel)
                {
                    break;
                }
            }
            else if (value > height || (value == height && direction < 0))
            {
                return IsProminent(top, lowestLevel) ? lowest : NoFoot;
            }
            else if (IsProminent(i, lowestLevel))
            {
                break;
            }
        }

        return lowest;
    }

    /// <summary>Whether a point rises further above a valley than noise explains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsProminent(int point, float valley)
    {
        var prominence = smoothed[point] - valley;
        var localSigmas = halfWindow < UsualHalfWindow ? LeastValleyLocalSigmasIfNarrow : LeastValleyLocalSigmas;
        return prominence >= LeastValley(smoothed[point]) && prominence >= localSigmas * LocalNoise(point);
    }

    /// <summary>
    /// The root mean square of what smoothing took away around a point. Noise grows with the signal, so on a strong
    /// peak's tail this exceeds the baseline's.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private float LocalNoise(int point)
    {
        var reach = Math.Max(halfWindow, UsualHalfWindow);
        var first = Math.Max(0, point - reach);
        var last = Math.Min(signal.Length - 1, point + reach);
        double squares = 0;
        for (var i = first; i <= last; i++)
        {
            double residual = signal[i] - smoothed[i];
            squares += residual * residual;
        }

        return (float)Math.Sqrt(squares / (last - first + 1));
    }

    /// <summary>The depth from which a valley below this height parts two peaks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float LeastValley(float height)
    {
        // Counts are Poisson, so their variance is the height times the size of one count.
        var variance = ((double)noise * noise) + (SmoothedCountVariance * countSize * height);
        return Math.Max(LeastValleyShare * height, LeastValleySigmas * (float)Math.Sqrt(variance));
    }
}
