using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>Counts the ones of each bin in a growing group, at every intensity threshold at once.</summary>
/// <remarks>
/// Counts are laid out by block, threshold and bin. They first gather in bytes, which adds a whole block in one
/// instruction, and are flushed to integers before a byte can overflow. Each thread needs an instance of its own.
/// </remarks>
/// <param name="store">Holds the group's fingerprints.</param>
/// <param name="majoritiesOnly">
/// Lets the histograms treat a bin that is on in at most half of the group as always off, which is faster.
/// </param>
internal sealed class GroupCounts(FingerprintStore store, bool majoritiesOnly = false)
{
    /// <summary>Keeps one thread's counts within 64 MB, and its histograms too.</summary>
    private const int MostCells = 1 << 24;

    /// <summary>The ones since the last flush: a vector for each block and threshold.</summary>
    private readonly Vector<byte>[] pending = new Vector<byte>[VectorCount(store)];
    private readonly int[] totals = new int[VectorCount(store) * LevelCode.BlockSize];

    /// <summary>For each block, the number of thresholds at which any of its bins is on.</summary>
    private readonly int[] highestLevels = new int[LevelCode.BlockCount(store.BinCount)];
    private readonly int[] codeBuffer = store.NewBuffer();

    /// <summary>One histogram after another, a threshold each.</summary>
    private int[] histograms = [];
    private int size;

    /// <summary>Each bin's number of ones, where the store has a single threshold.</summary>
    public ReadOnlySpan<int> OnesByBin => totals.AsSpan(0, store.BinCount);

    /// <summary>A bin has from none to all of the group's ones.</summary>
    private int HistogramLength => size + 1;

    /// <summary>How many thresholds can be counted together.</summary>
    public static int ThresholdsPerPass(int binCount, int largestSize)
    {
        var cellsPerThreshold = Math.Max(binCount, largestSize);
        return Math.Clamp(MostCells / cellsPerThreshold, 1, LevelCode.MostThresholds);
    }

    public void Clear()
    {
        Array.Clear(totals);
        Array.Clear(highestLevels);
        size = 0;
    }

    /// <summary>Adds the next pixels of a ranking until the group has this size, and renews the histograms.</summary>
    public void GrowTo(int newSize, int[] ranking, Work work)
    {
        var pendingPixels = 0;
        while (size < newSize)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (pendingPixels == byte.MaxValue)
            {
                Flush(fillHistograms: false);
                pendingPixels = 0;
            }

            Add(store.Read(ranking[size], codeBuffer));
            pendingPixels++;
            size++;
        }

        var neededLength = store.ThresholdCount * HistogramLength;
        if (histograms.Length < neededLength)
        {
            // Large enough for the whole ranking, so that further growth allocates nothing.
            histograms = new int[store.ThresholdCount * (ranking.Length + 1)];
        }

        Array.Clear(histograms, 0, neededLength);
        Flush(fillHistograms: true);
    }

    /// <summary>The number of bins that have 0, 1, 2 and so on ones.</summary>
    public ReadOnlySpan<int> Histogram(int threshold) =>
        histograms.AsSpan(threshold * HistogramLength, HistogramLength);

    private static int VectorCount(FingerprintStore store) =>
        LevelCode.BlockCount(store.BinCount) * store.ThresholdCount;

    [MethodImpl(Jit.Optimized)]
    private void Add(LevelCode code)
    {
        var thresholdCount = store.ThresholdCount;
        var entryCount = code.EntryCount;
        for (var entry = 0; entry < entryCount; entry++)
        {
            var block = code.BlockOf(entry);
            var highestLevel = code.HighestLevelOf(entry);
            highestLevels[block] = Math.Max(highestLevels[block], highestLevel);

            var levels = MemoryMarshal.Cast<sbyte, Vector<sbyte>>(code.LevelsOf(entry))[0];
            var threshold = Vector<sbyte>.Zero;
            foreach (ref var counts in pending.AsSpan(block * thresholdCount, highestLevel))
            {
                // A comparison gives -1 in each lane where it holds, so subtracting it counts.
                counts -= Vector.AsVectorByte(Vector.GreaterThan(levels, threshold));
                threshold += Vector<sbyte>.One;
            }
        }
    }

    /// <summary>Adds the pending counts to the totals.</summary>
    /// <param name="fillHistograms">Fills the cleared histograms in the same pass, while the totals are cached.</param>
    [MethodImpl(Jit.Optimized)]
    private void Flush(bool fillHistograms)
    {
        var thresholdCount = store.ThresholdCount;
        var histogramLength = HistogramLength;
        var mostOnesTreatedAsOff = new Vector<uint>(majoritiesOnly ? (uint)size / 2 : 0);
        Span<int> binsInHistogram = stackalloc int[LevelCode.MostThresholds];
        binsInHistogram.Clear();

        for (var block = 0; block < highestLevels.Length; block++)
        {
            for (var threshold = 0; threshold < highestLevels[block]; threshold++)
            {
                var vector = (block * thresholdCount) + threshold;
                var blockTotals = totals.AsSpan(vector * LevelCode.BlockSize, LevelCode.BlockSize);
                var largest = AddWidened(pending[vector], MemoryMarshal.Cast<int, Vector<uint>>(blockTotals));
                pending[vector] = default;

                if (fillHistograms && Vector.GreaterThanAny(largest, mostOnesTreatedAsOff))
                {
                    var histogram = histograms.AsSpan(threshold * histogramLength, histogramLength);
                    binsInHistogram[threshold] += blockTotals.Length;
                    foreach (var ones in blockTotals)
                    {
                        histogram[ones]++;
                    }
                }
            }
        }

        if (fillHistograms)
        {
            // The bins of skipped blocks count as always off. This also takes out the padding of the last block.
            for (var threshold = 0; threshold < thresholdCount; threshold++)
            {
                histograms[threshold * histogramLength] += store.BinCount - binsInHistogram[threshold];
            }
        }
    }

    /// <summary>Adds one vector of bytes to four of integers, and returns the largest sum of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> AddWidened(Vector<byte> counts, Span<Vector<uint>> sums)
    {
        Vector.Widen(counts, out var lowerHalf, out var upperHalf);
        Vector.Widen(lowerHalf, out var quarter0, out var quarter1);
        Vector.Widen(upperHalf, out var quarter2, out var quarter3);

        // The last comes first, so that one bounds check serves all four.
        sums[3] += quarter3;
        sums[2] += quarter2;
        sums[1] += quarter1;
        sums[0] += quarter0;
        return Vector.Max(Vector.Max(sums[3], sums[2]), Vector.Max(sums[1], sums[0]));
    }
}
