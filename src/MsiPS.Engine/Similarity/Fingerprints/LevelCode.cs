using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>A spectrum's fingerprints at many intensity thresholds at once (Ellin et al. 2024, Fig. 1D).</summary>
/// <remarks>
/// <para>A bin's level is the number of ascending thresholds that it exceeds, and takes one byte.</para>
/// <para>
/// Bins go in blocks of one SIMD vector of levels. The code is a list of entries, one for each block that has any bin
/// on. An entry is a header word, which holds the block's number and its highest level, followed by the levels.
/// </para>
/// </remarks>
internal readonly ref struct LevelCode(ReadOnlySpan<int> words)
{
    /// <summary>A level must fit a signed byte.</summary>
    public const int MostThresholds = sbyte.MaxValue;

    /// <summary>The low bits of a header, which hold the highest level. The block's number lies above them.</summary>
    private const int LevelBits = 7;
    private const int LevelMask = (1 << LevelBits) - 1;

    /// <summary>The code of a spectrum without signal.</summary>
    public static LevelCode AllOff => default;

    /// <summary>The number of bins in a block.</summary>
    public static int BlockSize => Vector<sbyte>.Count;

    public ReadOnlySpan<int> Words { get; } = words;

    public int EntryCount => Words.Length / WordsPerEntry;

    private static int WordsPerEntry => 1 + Vector<int>.Count;

    public static int BlockCount(int binCount) => (binCount + BlockSize - 1) / BlockSize;

    /// <summary>The size of a buffer that holds any spectrum's code.</summary>
    public static int MostWords(int binCount) => BlockCount(binCount) * WordsPerEntry;

    /// <summary>
    /// A bin is on at a threshold where intensity / divisor is above it. The code lies in the buffer.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public static LevelCode Encode(ReadOnlySpan<float> spectrum, double divisor, double[] thresholds, int[] buffer)
    {
        var cutoffs = Cutoffs(divisor, thresholds);
        var wholeBlocks = spectrum.Length / BlockSize;
        var paddedLastBlock = new float[BlockSize];
        spectrum.Slice(wholeBlocks * BlockSize).CopyTo(paddedLastBlock);

        var length = 0;
        for (var block = 0; block <= wholeBlocks; block++)
        {
            var intensities = block < wholeBlocks ? spectrum.Slice(block * BlockSize, BlockSize) : paddedLastBlock;

            // A float is four times as wide as a level, so a block's intensities fill four vectors.
            var quarters = MemoryMarshal.Cast<float, Vector<float>>(intensities);
            var largest = Vector.Max(Vector.Max(quarters[0], quarters[1]), Vector.Max(quarters[2], quarters[3]));
            var levels0 = Vector<int>.Zero;
            var levels1 = Vector<int>.Zero;
            var levels2 = Vector<int>.Zero;
            var levels3 = Vector<int>.Zero;
            var highestLevel = 0;
            while (highestLevel < cutoffs.Length && Vector.GreaterThanAny(largest, cutoffs[highestLevel]))
            {
                // A comparison gives -1 in each lane where it holds, so subtracting it counts.
                levels0 -= Vector.GreaterThan(quarters[0], cutoffs[highestLevel]);
                levels1 -= Vector.GreaterThan(quarters[1], cutoffs[highestLevel]);
                levels2 -= Vector.GreaterThan(quarters[2], cutoffs[highestLevel]);
                levels3 -= Vector.GreaterThan(quarters[3], cutoffs[highestLevel]);
                highestLevel++;
            }

            if (highestLevel > 0)
            {
                var levels = Vector.Narrow(Vector.Narrow(levels0, levels1), Vector.Narrow(levels2, levels3));
                buffer[length] = (block << LevelBits) | highestLevel;
                Vector.AsVectorInt32(levels).CopyTo(buffer, length + 1);
                length += WordsPerEntry;
            }
        }

        return new LevelCode(buffer.AsSpan(0, length));
    }

    public int BlockOf(int entry) => Words[entry * WordsPerEntry] >> LevelBits;

    public int HighestLevelOf(int entry) => Words[entry * WordsPerEntry] & LevelMask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<sbyte> LevelsOf(int entry)
    {
        var afterHeader = (entry * WordsPerEntry) + 1;
        return MemoryMarshal.Cast<int, sbyte>(Words.Slice(afterHeader, Vector<int>.Count));
    }

    /// <summary>Lists the bins that are on at the lowest threshold, in ascending order.</summary>
    [MethodImpl(Jit.Optimized)]
    public Span<int> BinsOn(int[] buffer)
    {
        var count = 0;
        for (var entry = 0; entry < EntryCount; entry++)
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

    private static Vector<float>[] Cutoffs(double divisor, double[] thresholds) =>
        Array.ConvertAll(thresholds, threshold => new Vector<float>(Cutoff(divisor, threshold)));

    /// <summary>
    /// The largest float32 intensity that is off. Comparing with it gives exactly what dividing each intensity in
    /// doubles gives.
    /// </summary>
    private static float Cutoff(double divisor, double threshold)
    {
        var cutoff = (float)(divisor * threshold);
        while (cutoff / divisor > threshold)
        {
            cutoff = AdjacentFloat(cutoff, -1);
        }

        while (AdjacentFloat(cutoff, 1) / divisor <= threshold)
        {
            cutoff = AdjacentFloat(cutoff, 1);
        }

        return cutoff;
    }

    /// <summary>The next float32 above (1) or below (-1) a value that is not negative.</summary>
    private static float AdjacentFloat(float value, int direction) =>
        BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(value) + direction);
}
