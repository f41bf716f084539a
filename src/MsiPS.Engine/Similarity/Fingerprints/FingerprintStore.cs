using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>The fingerprints of some of a matrix's pixels: in memory, and past a limit in a temporary file.</summary>
/// <remarks>Threads may add different pixels at once, and afterwards read at once.</remarks>
internal sealed class FingerprintStore(int pixelCount, int binCount, int thresholdCount, Work work) : IDisposable
{
    private const long MostBytesInMemory = 1L << 30;

    /// <summary>Fingerprints share arrays that are too large for the garbage collector to move.</summary>
    private const int WordsPerSlab = 1 << 20;

    /// <summary>Without a slab, the start is in the file.</summary>
    private readonly (int[]? Slab, long Start, int Length)[] places = new (int[]?, long, int)[pixelCount];
    private readonly Lazy<ScratchFile> file = new(() => new ScratchFile());
    private long wordsLeft = Math.Min(work.MemoryLimit, MostBytesInMemory) / sizeof(int);
    private int[] slab = [];
    private int slabEnd;
    private long fileEnd;

    public int BinCount => binCount;

    public int ThresholdCount => thresholdCount;

    public void Add(int pixel, LevelCode code)
    {
        var (array, start, _) = places[pixel] = Reserve(code.Words.Length);
        if (array is not null)
        {
            code.Words.CopyTo(array.AsSpan((int)start));
        }
        else
        {
            file.Value.Write(start * sizeof(int), code.Words);
        }
    }

    public int[] NewBuffer() => new int[LevelCode.MostWords(binCount)];

    /// <summary>What it returns holds until the buffer is used again.</summary>
    public LevelCode Read(int pixel, int[] buffer)
    {
        var (array, start, length) = places[pixel];
        if (array is not null)
        {
            return new(array.AsSpan((int)start, length));
        }

        file.Value.Read(start * sizeof(int), buffer.AsSpan(0, length));
        return new(buffer.AsSpan(0, length));
    }

    public void Dispose()
    {
        if (file.IsValueCreated)
        {
            file.Value.Dispose();
        }
    }

    private (int[]? Slab, long Start, int Length) Reserve(int length)
    {
        lock (places)
        {
            if (length > slab.Length - slabEnd && length <= wordsLeft)
            {
                (slab, slabEnd) = (new int[Math.Min(Math.Max(WordsPerSlab, length), wordsLeft)], 0);
                wordsLeft -= slab.Length;
            }

            return length <= slab.Length - slabEnd ? (slab, (slabEnd += length) - length, length) : (null, (fileEnd += length) - length, length);
        }
    }
}
