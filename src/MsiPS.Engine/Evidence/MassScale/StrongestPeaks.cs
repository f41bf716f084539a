using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>
/// Chooses the peaks that a mass scale is read from. Strong peaks are the surest and the likeliest to recur, and taking
/// them from every part of the range lets a slope or a bow show.
/// </summary>
internal static class StrongestPeaks
{
    private const int WindowCount = 4;

    /// <summary>
    /// The m/z, ascending, of the highest peaks in each quarter of the range, or of all if they are few.
    /// </summary>
    /// <param name="peaks">Ascending.</param>
    /// <param name="most">In all.</param>
    [MethodImpl(Jit.Optimized)]
    public static double[] Choose(ReadOnlySpan<Peak> peaks, int most)
    {
        var chosen = new double[Math.Min(most, peaks.Length)];
        if (chosen.Length == 0)
        {
            return chosen;
        }

        // A window's unused places go to those after it.
        var heights = new float[chosen.Length];
        var count = 0;
        var lowMz = peaks[0].Mz;
        var windowDaltons = (peaks[^1].Mz - lowMz) / WindowCount;
        for (var window = 1; window <= WindowCount; window++)
        {
            var length = window < WindowCount ? CountBelow(peaks, lowMz + (window * windowDaltons)) : peaks.Length;
            var free = chosen.Length - count;
            var share = Math.Max(free / (WindowCount - window + 1), free - (peaks.Length - length));
            var places = Math.Min(length, share);
            KeepHighest(peaks[..length], chosen.AsSpan(count, places), heights);
            count += places;
            peaks = peaks[length..];
        }

        Array.Resize(ref chosen, count);
        Array.Sort(chosen);
        return chosen;
    }

    private static int CountBelow(ReadOnlySpan<Peak> peaks, double mz)
    {
        var low = 0;
        var high = peaks.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (peaks[middle].Mz < mz)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Fills the places by falling height. Few peaks pass the lowest kept, so insertion is quick.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void KeepHighest(ReadOnlySpan<Peak> peaks, Span<double> mz, Span<float> heights)
    {
        var last = mz.Length - 1;
        if (last < 0)
        {
            return;
        }

        heights[..mz.Length].Fill(float.NegativeInfinity);
        var lowest = float.NegativeInfinity;
        foreach (ref readonly var peak in peaks)
        {
            if (peak.Height <= lowest)
            {
                continue;
            }

            var place = last;
            for (; place > 0 && heights[place - 1] < peak.Height; place--)
            {
                heights[place] = heights[place - 1];
                mz[place] = mz[place - 1];
            }

            heights[place] = peak.Height;
            mz[place] = peak.Mz;
            lowest = heights[last];
        }
    }
}
