using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Import;

/// <summary>
/// Holds picked peaks until the bins are known, so that profiles are read once. Past a small budget they go to a
/// temporary file.
/// </summary>
internal sealed class PeakSpool(int pixelCount, Work work) : IDisposable
{
    private const int PeakBytes = sizeof(double) + sizeof(float);

    /// <summary>Spares a small import the file, and leaves a large one's memory to its matrix.</summary>
    private const long MostBytesInMemory = 8 << 20;

    private readonly long budget = Math.Min(MostBytesInMemory, work.MemoryLimit);
    private readonly Entry[] entries = new Entry[pixelCount];
    private readonly Lazy<ScratchFile> file = new(() => new ScratchFile());
    private long usedBytes;

    /// <summary>Threads may add different pixels at once.</summary>
    public void Add(int pixel, ReadOnlySpan<Peak> peaks)
    {
        var bytes = (long)PeakBytes * peaks.Length;
        var end = Interlocked.Add(ref usedBytes, bytes);
        var offset = end - bytes;
        if (end <= budget || peaks.IsEmpty)
        {
            entries[pixel] = new Entry(peaks.ToArray(), offset, peaks.Length);
            return;
        }

        file.Value.Write(offset, peaks);
        entries[pixel] = new Entry(InMemory: null, offset, peaks.Length);
    }

    public ReadPeaks NewReader()
    {
        var peaks = new PeakList();
        return pixel =>
        {
            var entry = entries[pixel];
            var destination = peaks.Resize(entry.Count);
            if (entry.InMemory is null)
            {
                file.Value.Read(entry.Offset, destination);
            }
            else
            {
                entry.InMemory.CopyTo(destination);
            }

            return peaks;
        };
    }

    public void Dispose()
    {
        if (file.IsValueCreated)
        {
            file.Value.Dispose();
        }
    }

    /// <summary>One pixel's peaks: in memory, or else at an offset in the file.</summary>
    private readonly record struct Entry(Peak[]? InMemory, long Offset, int Count);
}
