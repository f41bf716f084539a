using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>One bin of a fingerprint.</summary>
/// <param name="Gap">How many bins it lies past the entry before, or past bin 0.</param>
/// <param name="Level">How many of the ascending intensity thresholds it exceeds. An entry of level 0 only bridges a long gap.</param>
internal readonly record struct LevelEntry(byte Gap, byte Level);

/// <summary>Turns a spectrum into its fingerprints at many intensity thresholds at once (Ellin et al. 2024, Fig. 1D).</summary>
internal static class LevelCode
{
    public const int MostThresholds = byte.MaxValue;

    /// <summary>Writes an entry for each bin with intensity / scale above the lowest threshold, and returns the number of entries.</summary>
    /// <remarks>There must be room for one entry more than there are bins.</remarks>
    [MethodImpl(Jit.Optimized)]
    public static int Encode(ReadOnlySpan<float> spectrum, double scale, double[] thresholds, Span<LevelEntry> entries)
    {
        var width = Vector<float>.Count;
        var cutoffs = Array.ConvertAll(thresholds, threshold => Cutoff(scale, threshold));
        var whole = MemoryMarshal.Cast<float, Vector<float>>(spectrum);
        var rest = new float[width];
        spectrum.Slice(whole.Length * width).CopyTo(rest);
        var levels = new int[width];
        var lowest = new Vector<float>(cutoffs[0]);
        int count = 0, last = 0;
        for (var block = 0; block <= whole.Length; block++)
        {
            var values = block < whole.Length ? whole[block] : new Vector<float>(rest);
            if (!Vector.GreaterThanAny(values, lowest))
            {
                continue;
            }

            var first = block * width;
            while (first + width - 1 - last > byte.MaxValue)
            {
                var gap = Math.Min(byte.MaxValue, first - last);
                entries[count++] = new((byte)gap, 0);
                last += gap;
            }

            LevelsOf(values, cutoffs).CopyTo(levels);
            for (var lane = 0; lane < levels.Length; lane++)
            {
                // Without a branch, which would be guessed wrong for every other bin: an entry of level 0 is written over by the next.
                int gap = first + lane - last, isOn = -levels[lane] >> 31;
                entries[count] = new((byte)gap, (byte)levels[lane]);
                count -= isOn;
                last += gap & isOn;
            }
        }

        return count;
    }

    /// <summary>Lists the bins that are on at the lowest threshold, in ascending order.</summary>
    [MethodImpl(Jit.Optimized)]
    public static Span<int> BinsOn(ReadOnlySpan<LevelEntry> entries, int[] buffer)
    {
        int count = 0, bin = 0;
        foreach (var entry in entries)
        {
            bin += entry.Gap;
            if (entry.Level > 0)
            {
                buffer[count++] = bin;
            }
        }

        return buffer.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> LevelsOf(Vector<float> values, float[] cutoffs)
    {
        var levels = Vector<int>.Zero;
        foreach (var cutoff in cutoffs)
        {
            levels -= Vector.GreaterThan(values, new Vector<float>(cutoff));
        }

        return levels;
    }

    /// <summary>The largest float32 that is off. Comparing with it gives exactly what dividing each intensity in doubles gives.</summary>
    private static float Cutoff(double scale, double threshold)
    {
        var cutoff = (float)(scale * threshold);
        while (cutoff / scale > threshold)
        {
            cutoff = Neighbour(cutoff, -1);
        }

        while (Neighbour(cutoff, 1) / scale <= threshold)
        {
            cutoff = Neighbour(cutoff, 1);
        }

        return cutoff;
    }

    private static unsafe float Neighbour(float value, int steps)
    {
        var bits = *(int*)&value + steps;
        return *(float*)&bits;
    }
}
