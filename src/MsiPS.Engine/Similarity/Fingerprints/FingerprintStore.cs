using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>The fingerprints of some of a matrix's pixels: in memory, and past a limit in a temporary file.</summary>
/// <remarks>Several threads may add different pixels at once, and afterwards read at once.</remarks>
internal sealed class FingerprintStore(int pixelCount, int binCount, int thresholdCount, Work work) : IDisposable
{
    /// <summary>Past 1 GB, or past the user's memory limit if that is lower, fingerprints go to the file.</summary>
    private const long MostBytesInMemory = 1L << 30;

    /// <summary>
    /// Fingerprints share slabs: arrays of 4 MB, which are too large for the garbage collector to move.
    /// </summary>
    private const int WordsPerSlab = 1 << 20;

    private readonly Place[] places = new Place[pixelCount];
    private readonly Lazy<ScratchFile> file = new(() => new ScratchFile());
    private long wordsLeftInMemory = Math.Min(work.MemoryLimit, MostBytesInMemory) / sizeof(int);
    private int[] slab = [];
    private int slabEnd;
    private long fileEnd;

    public int BinCount => binCount;

    public int ThresholdCount => thresholdCount;

    public void Add(int pixel, LevelCode code)
    {
        var place = Reserve(code.Words.Length);
        places[pixel] = place;
        if (place.Slab is not null)
        {
            code.Words.CopyTo(place.Slab.AsSpan((int)place.Start));
        }
        else
        {
            file.Value.Write(place.Start * sizeof(int), code.Words);
        }
    }

    /// <summary>A buffer for <see cref="Read"/> that holds any pixel's code.</summary>
    public int[] NewBuffer() => new int[LevelCode.MostWords(binCount)];

    /// <summary>The code is valid until the buffer is used again.</summary>
    public LevelCode Read(int pixel, int[] buffer)
    {
        var place = places[pixel];
        if (place.Slab is not null)
        {
            return new LevelCode(place.Slab.AsSpan((int)place.Start, place.Length));
        }

        var words = buffer.AsSpan(0, place.Length);
        file.Value.Read(place.Start * sizeof(int), words);
        return new LevelCode(words);
    }

    public void Dispose()
    {
        if (file.IsValueCreated)
        {
            file.Value.Dispose();
        }
    }

    private Place Reserve(int length)
    {
        lock (places)
        {
            if (!FitsInSlab(length) && length <= wordsLeftInMemory)
            {
                StartSlab(length);
            }

            if (FitsInSlab(length))
            {
                var inSlab = new Place(slab, slabEnd, length);
                slabEnd += length;
                return inSlab;
            }

            var inFile = new Place(Slab: null, fileEnd, length);
            fileEnd += length;
            return inFile;
        }
    }

    private bool FitsInSlab(int length) => length <= slab.Length - slabEnd;

    private void StartSlab(int leastWords)
    {
        var wantedWords = Math.Max(WordsPerSlab, leastWords);
        slab = new int[Math.Min(wantedWords, wordsLeftInMemory)];
        slabEnd = 0;
        wordsLeftInMemory -= slab.Length;
    }

    /// <summary>Where a pixel's code lies, in words: within a slab, or without one within the file.</summary>
    private readonly record struct Place(int[]? Slab, long Start, int Length);
}
