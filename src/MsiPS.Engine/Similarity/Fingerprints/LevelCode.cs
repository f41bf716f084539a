using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>A spectrum's fingerprints at many intensity thresholds at once (Ellin et al. 2024, Fig. 1D).</summary>
/// <remarks>
/// A bin's level is the number of ascending thresholds that it exceeds. Bins go in blocks of one vector of bytes, and blocks with nothing on
/// are left out. An entry is a word with the block's number and top level, and then its levels.
/// </remarks>
internal readonly ref struct LevelCode(ReadOnlySpan<int> words)
{
    public const int MostThresholds = sbyte.MaxValue;

    private const int TopBits = 7;

    public static int BlockSize => Vector<sbyte>.Count;

    public ReadOnlySpan<int> Words { get; } = words;

    public int Count => Words.Length / EntryWords;

    private static int EntryWords => 1 + Vector<int>.Count;

    public static int BlockCount(int binCount) => (binCount + BlockSize - 1) / BlockSize;

    /// <summary>The size of a buffer that holds any spectrum's code.</summary>
    public static int MostWords(int binCount) => BlockCount(binCount) * EntryWords;

    /// <summary>A bin is on at a threshold where intensity / scale is above it.</summary>
    [MethodImpl(Jit.Optimized)]
    public static LevelCode Encode(ReadOnlySpan<float> spectrum, double scale, double[] thresholds, int[] buffer)
    {
        var cutoffs = Cutoffs(scale, thresholds);
        var whole = spectrum.Length / BlockSize;
        var rest = new float[BlockSize];
        spectrum.Slice(whole * BlockSize).CopyTo(rest);
        var length = 0;
        for (var block = 0; block <= whole; block++)
        {
            var values = MemoryMarshal.Cast<float, Vector<float>>(block < whole ? spectrum.Slice(block * BlockSize, BlockSize) : rest);
            var largest = Vector.Max(Vector.Max(values[0], values[1]), Vector.Max(values[2], values[3]));
            Vector<int> a = default, b = default, c = default, d = default;
            var top = 0;
            for (; top < cutoffs.Length && Vector.GreaterThanAny(largest, cutoffs[top]); top++)
            {
                a -= Vector.GreaterThan(values[0], cutoffs[top]);
                b -= Vector.GreaterThan(values[1], cutoffs[top]);
                c -= Vector.GreaterThan(values[2], cutoffs[top]);
                d -= Vector.GreaterThan(values[3], cutoffs[top]);
            }

            if (top > 0)
            {
                buffer[length] = (block << TopBits) | top;
                Vector.AsVectorInt32(Vector.Narrow(Vector.Narrow(a, b), Vector.Narrow(c, d))).CopyTo(buffer, length + 1);
                length += EntryWords;
            }
        }

        return new(buffer.AsSpan(0, length));
    }

    public int BlockOf(int entry) => Words[entry * EntryWords] >> TopBits;

    public int TopOf(int entry) => Words[entry * EntryWords] & MostThresholds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<sbyte> LevelsOf(int entry) => MemoryMarshal.Cast<int, sbyte>(Words.Slice((entry * EntryWords) + 1, Vector<int>.Count));

    /// <summary>Lists the bins that are on at the lowest threshold, in ascending order.</summary>
    [MethodImpl(Jit.Optimized)]
    public Span<int> BinsOn(int[] buffer)
    {
        var count = 0;
        for (var entry = 0; entry < Count; entry++)
        {
            var bin = BlockOf(entry) * BlockSize;
            foreach (var level in LevelsOf(entry))
            {
                if (level > 0)
                {
                    buffer[count++] = bin;
                }

                bin++;
            }
        }

        return buffer.AsSpan(0, count);
    }

    private static Vector<float>[] Cutoffs(double scale, double[] thresholds) =>
        Array.ConvertAll(thresholds, threshold => new Vector<float>(Cutoff(scale, threshold)));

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
