using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>Counts the ones of each bin in a growing group, at every intensity threshold at once. One serves one thread.</summary>
/// <remarks>
/// Counts lie by block, threshold and bin. New ones gather in bytes, a vector at a time, and move to integers before they overflow.
/// </remarks>
/// <param name="store">Holds the group's fingerprints.</param>
/// <param name="majoritiesOnly">
/// Lets the histograms take a bin that is on in at most half of the group for one that is always off, which is faster.
/// </param>
internal sealed class GroupCounts(FingerprintStore store, bool majoritiesOnly = false)
{
    /// <summary>Bounds one thread's memory.</summary>
    private const int MostCells = 1 << 24;

    private readonly Vector<byte>[] recent = new Vector<byte>[LevelCode.BlockCount(store.BinCount) * store.ThresholdCount];
    private readonly int[] ones = new int[LevelCode.BlockCount(store.BinCount) * store.ThresholdCount * LevelCode.BlockSize];

    /// <summary>For each block, the number of thresholds at which it has any one.</summary>
    private readonly int[] tops = new int[LevelCode.BlockCount(store.BinCount)];
    private readonly int[] buffer = store.NewBuffer();
    private int[] histograms = [];
    private int size;

    /// <summary>Each bin's ones, where the store has a single threshold.</summary>
    public ReadOnlySpan<int> Ones => ones.AsSpan(0, store.BinCount);

    /// <summary>How many thresholds can be counted together.</summary>
    public static int ThresholdsAtOnce(int binCount, int largestSize) =>
        Math.Clamp(MostCells / Math.Max(binCount, largestSize), 1, LevelCode.MostThresholds);

    public void Clear()
    {
        Array.Clear(ones);
        Array.Clear(tops);
        size = 0;
    }

    /// <summary>Adds the next pixels of a ranking until the group has this size.</summary>
    public void GrowTo(int newSize, int[] ranking, Work work)
    {
        for (var unsettled = 0; size < newSize; size++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (unsettled++ == byte.MaxValue)
            {
                Settle([]);
                unsettled = 1;
            }

            Add(store.Read(ranking[size], buffer));
        }

        var length = store.ThresholdCount * (size + 1);
        histograms = histograms.Length >= length ? histograms : new int[store.ThresholdCount * (ranking.Length + 1)];
        Array.Clear(histograms, 0, length);
        Settle(histograms);
    }

    /// <summary>The number of bins that have 0, 1, 2 and so on ones.</summary>
    public ReadOnlySpan<int> Histogram(int threshold) => histograms.AsSpan(threshold * (size + 1), size + 1);

    [MethodImpl(Jit.Optimized)]
    private void Add(LevelCode code)
    {
        var thresholds = store.ThresholdCount;
        for (int entry = 0, count = code.Count; entry < count; entry++)
        {
            var (block, top) = (code.BlockOf(entry), code.TopOf(entry));
            var levels = MemoryMarshal.Cast<sbyte, Vector<sbyte>>(code.LevelsOf(entry))[0];
            var threshold = Vector<sbyte>.Zero;
            tops[block] = Math.Max(tops[block], top);
            foreach (ref var counts in recent.AsSpan(block * thresholds, top))
            {
                counts -= Vector.AsVectorByte(Vector.GreaterThan(levels, threshold));
                threshold += Vector<sbyte>.One;
            }
        }
    }

    /// <summary>Moves the recent counts to the integers. While they are in the cache, it also fills the histograms, unless those are empty.</summary>
    [MethodImpl(Jit.Optimized)]
    private void Settle(Span<int> binsWithOnes)
    {
        var (thresholds, stride) = (store.ThresholdCount, size + 1);
        var floor = new Vector<uint>(majoritiesOnly ? (uint)size / 2 : 0);
        Span<int> visited = stackalloc int[LevelCode.MostThresholds];
        visited.Clear();
        for (var block = 0; block < tops.Length; block++)
        {
            for (int threshold = 0, cell = block * thresholds; threshold < tops[block]; threshold++, cell++)
            {
                var counts = ones.AsSpan(cell * LevelCode.BlockSize, LevelCode.BlockSize);
                var largest = AddWidened(recent[cell], MemoryMarshal.Cast<int, Vector<uint>>(counts));
                recent[cell] = default;
                if (!binsWithOnes.IsEmpty && Vector.GreaterThanAny(largest, floor))
                {
                    var histogram = binsWithOnes.Slice(threshold * stride, stride);
                    visited[threshold] += counts.Length;
                    foreach (var count in counts)
                    {
                        histogram[count]++;
                    }
                }
            }
        }

        for (var threshold = 0; threshold < thresholds && !binsWithOnes.IsEmpty; threshold++)
        {
            binsWithOnes[threshold * stride] += store.BinCount - visited[threshold];
        }
    }

    /// <summary>Returns the largest sum of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> AddWidened(Vector<byte> counts, Span<Vector<uint>> sums)
    {
        Vector.Widen(counts, out var low, out var high);
        Vector.Widen(low, out var a, out var b);
        Vector.Widen(high, out var c, out var d);
        return Vector.Max(Vector.Max(sums[3] += d, sums[2] += c), Vector.Max(sums[1] += b, sums[0] += a));
    }
}
