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

    /// <summary>A peak this near a higher one may be its side lobe, and is pulled by it in any case.</summary>
    private const double ShadowPpm = 100;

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
        var first = 0;
        for (var window = 1; window <= WindowCount; window++)
        {
            var end = window < WindowCount ? CountBelow(peaks, lowMz + (window * windowDaltons)) : peaks.Length;
            var free = chosen.Length - count;
            var share = Math.Max(free / (WindowCount - window + 1), free - (peaks.Length - end));
            var places = Math.Min(end - first, share);
            count += KeepHighest(peaks, first, end, chosen.AsSpan(count, places), heights);
            first = end;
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

    /// <summary>
    /// Fills places from one window by falling height, and gives their number. Few peaks pass the lowest kept, so it is
    /// quick.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static int KeepHighest(ReadOnlySpan<Peak> peaks, int first, int end, Span<double> mz, Span<float> heights)
    {
        var count = 0;
        var lowest = mz.IsEmpty ? float.PositiveInfinity : 0;
        for (var i = first; i < end; i++)
        {
            var height = peaks[i].Height;
            if (height <= lowest || IsShadowed(peaks, i, -1) || IsShadowed(peaks, i, 1))
            {
                continue;
            }

            count = Math.Min(count + 1, mz.Length);
            var place = count - 1;
            for (; place > 0 && heights[place - 1] < height; place--)
            {
                heights[place] = heights[place - 1];
                mz[place] = mz[place - 1];
            }

            heights[place] = height;
            mz[place] = peaks[i].Mz;
            if (count == mz.Length)
            {
                lowest = heights[count - 1];
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsShadowed(ReadOnlySpan<Peak> peaks, int own, int direction)
    {
        var reach = 1e-6 * ShadowPpm * peaks[own].Mz;
        for (var other = own + direction; (uint)other < (uint)peaks.Length; other += direction)
        {
            if (Math.Abs(peaks[other].Mz - peaks[own].Mz) > reach)
            {
                return false;
            }

            if (peaks[other].Height > peaks[own].Height)
            {
                return true;
            }
        }

        return false;
    }
}
