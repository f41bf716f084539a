using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>Counts the ones of each bin in a growing group, at every intensity threshold at once. One serves one thread.</summary>
/// <remarks>A fingerprint is added once, to the cells of its levels. A bin's ones at a threshold are the sum of its cells from that level up.</remarks>
internal sealed class GroupCounts
{
    /// <summary>Bounds one thread's memory.</summary>
    private const int MostCells = 1 << 24;

    private readonly FingerprintStore store;
    private readonly int stride;
    private readonly int[] cells;
    private readonly int[] ones;
    private readonly LevelEntry[] buffer;
    private int[] histogram = [];

    public GroupCounts(FingerprintStore store)
    {
        this.store = store;
        stride = (store.BinCount + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
        cells = new int[(store.ThresholdCount + 1) * stride];
        ones = new int[stride];
        buffer = new LevelEntry[store.BinCount + 1];
    }

    public delegate void HistogramVisitor(int threshold, ReadOnlySpan<int> binsWithOnes);

    /// <summary>The number of fingerprints added.</summary>
    public int Size { get; private set; }

    /// <summary>Each bin's ones, where the store has a single threshold.</summary>
    public ReadOnlySpan<int> Ones => cells.AsSpan(stride, store.BinCount);

    /// <summary>How many thresholds can be counted together.</summary>
    public static int ThresholdsAtOnce(int binCount) => Math.Clamp(MostCells / binCount, 1, LevelCode.MostThresholds);

    public void Clear()
    {
        Array.Clear(cells);
        Size = 0;
    }

    /// <summary>Adds the next pixels of a ranking, until the group has this size.</summary>
    [MethodImpl(Jit.Optimized)]
    public void GrowTo(int size, int[] ranking, Work work)
    {
        var (counts, levelStride) = (cells, stride);
        for (; Size < size; Size++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var bin = 0;
            foreach (var entry in store.Read(ranking[Size], buffer))
            {
                bin += entry.Gap;
                counts[(entry.Level * levelStride) + bin]++;
            }
        }
    }

    /// <summary>For each threshold, gives the number of bins that have 0, 1, 2 and so on ones.</summary>
    public void VisitHistograms(HistogramVisitor visit)
    {
        histogram = histogram.Length > Size ? histogram : new int[(2 * Size) + 1];
        var binsWithOnes = histogram.AsSpan(0, Size + 1);
        Array.Clear(ones);
        for (var level = store.ThresholdCount; level > 0; level--)
        {
            binsWithOnes.Clear();
            AddLevel(cells.AsSpan(level * stride, stride), binsWithOnes);
            visit(level - 1, binsWithOnes);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void AddLevel(ReadOnlySpan<int> level, Span<int> binsWithOnes)
    {
        var added = MemoryMarshal.Cast<int, Vector<int>>(level);
        var sums = MemoryMarshal.Cast<int, Vector<int>>(ones.AsSpan());
        var visited = 0;
        for (var i = 0; i < sums.Length; i++)
        {
            var sum = sums[i] + added[i];
            if (sum != Vector<int>.Zero)
            {
                sums[i] = sum;
                visited += Vector<int>.Count;
                foreach (var count in ones.AsSpan(i * Vector<int>.Count, Vector<int>.Count))
                {
                    binsWithOnes[count]++;
                }
            }
        }

        binsWithOnes[0] += store.BinCount - visited;
    }
}
