namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>The fingerprints of some of a matrix's pixels: in memory, and past a limit in a temporary file.</summary>
/// <remarks>Threads may add different pixels at once, and afterwards read at once.</remarks>
internal sealed class FingerprintStore(int pixelCount, int binCount, int thresholdCount, Work work) : IDisposable
{
    private const long MostBytesInMemory = 1L << 30;
    private const int EntryBytes = 2;

    private readonly LevelEntry[]?[] inMemory = new LevelEntry[pixelCount][];
    private readonly (long Offset, int Count)[] onDisk = new (long, int)[pixelCount];
    private readonly Lazy<ScratchFile> file = new(() => new ScratchFile());
    private readonly long memoryLimit = Math.Min(work.MemoryLimit, MostBytesInMemory);
    private long bytes;
    private long fileBytes;

    public int BinCount => binCount;

    public int ThresholdCount => thresholdCount;

    public void Add(int pixel, ReadOnlySpan<LevelEntry> entries)
    {
        var length = (long)entries.Length * EntryBytes;
        if (Interlocked.Add(ref bytes, length) <= memoryLimit || entries.IsEmpty)
        {
            inMemory[pixel] = entries.ToArray();
        }
        else
        {
            onDisk[pixel] = (Interlocked.Add(ref fileBytes, length) - length, entries.Length);
            file.Value.Write(onDisk[pixel].Offset, entries);
        }
    }

    /// <summary>What it returns holds until the buffer, which needs room for every bin, is used again.</summary>
    public ReadOnlySpan<LevelEntry> Read(int pixel, LevelEntry[] buffer)
    {
        if (inMemory[pixel] is { } entries)
        {
            return entries;
        }

        var read = buffer.AsSpan(0, onDisk[pixel].Count);
        file.Value.Read(onDisk[pixel].Offset, read);
        return read;
    }

    public void Dispose()
    {
        if (file.IsValueCreated)
        {
            file.Value.Dispose();
        }
    }
}
