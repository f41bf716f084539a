using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Import;

/// <summary>
/// Holds picked peaks until the bins are known, so that profiles are read once. Past a small budget they go to a temporary file.
/// </summary>
internal sealed class PeakSpool(int pixelCount, Work work) : IDisposable
{
    private const int PeakBytes = sizeof(double) + sizeof(float);

    private readonly long budget = Math.Min(8 << 20, work.MemoryLimit);
    private readonly (Peak[]? InMemory, long Offset, int Count)[] entries = new (Peak[]?, long, int)[pixelCount];
    private readonly Lazy<ScratchFile> file = new(() => new ScratchFile());
    private long usedBytes;

    /// <summary>Threads may add different pixels at once.</summary>
    public void Add(int pixel, ReadOnlySpan<Peak> peaks)
    {
        var bytes = (long)PeakBytes * peaks.Length;
        var end = Interlocked.Add(ref usedBytes, bytes);
        entries[pixel] = (end <= budget || peaks.IsEmpty ? peaks.ToArray() : null, end - bytes, peaks.Length);
        if (entries[pixel].InMemory is null)
        {
            file.Value.Write(end - bytes, peaks);
        }
    }

    public ReadPeaks NewReader()
    {
        var peaks = new PeakList();
        return pixel =>
        {
            var (inMemory, offset, count) = entries[pixel];
            if (inMemory is null)
            {
                file.Value.Read(offset, peaks.Resize(count));
            }
            else
            {
                inMemory.CopyTo(peaks.Resize(count));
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
}
