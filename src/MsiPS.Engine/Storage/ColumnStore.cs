namespace MsiPS.Engine.Storage;

/// <summary>
/// Collects the intensities of a new matrix: in memory, or past the memory limit in a temporary file. Threads may
/// write different cells at once, and cells that are never written are zero. Write long runs of pixels, since on disk
/// each run is a system call.
/// </summary>
internal sealed class ColumnStore : IDisposable
{
    private readonly int pixelCount;
    private readonly int ionCount;
    private readonly float[][]? arrays;
    private ScratchFile? file;

    public ColumnStore(int pixelCount, int ionCount, Work work)
        : this(pixelCount, ionCount, isOnDisk: (long)pixelCount * ionCount * sizeof(float) > work.MemoryLimit)
    {
    }

    private ColumnStore(int pixelCount, int ionCount, bool isOnDisk)
    {
        this.pixelCount = pixelCount;
        this.ionCount = ionCount;
        if (isOnDisk && pixelCount > 0 && ionCount > 0)
        {
            var totalBytes = OffsetOf(ionCount, 0);
            file = ScratchFile.OfZeros(totalBytes);
        }
        else
        {
            arrays = [.. Enumerable.Range(0, ionCount).Select(_ => new float[pixelCount])];
        }
    }

    /// <summary>
    /// A store for a matrix made from another. What comes from disk stays on disk, so an importer's limit holds down
    /// the pipeline.
    /// </summary>
    public static ColumnStore From(PeakMatrix source, int pixelCount, Work work) =>
        From([source], pixelCount, source.IonCount, work);

    public static ColumnStore From(PeakMatrix[] sources, int pixelCount, int ionCount, Work work)
    {
        var sourceColumns = sources.SelectMany(source => source.Data.Columns);
        if (sourceColumns.Any(column => column.InMemory is null))
        {
            return new ColumnStore(pixelCount, ionCount, isOnDisk: true);
        }

        return new ColumnStore(pixelCount, ionCount, work);
    }

    /// <summary>A store for further ions of a matrix, whose earlier ones count towards the limit.</summary>
    public static ColumnStore After(int earlierIons, int pixelCount, int ionCount, Work work) => new(
        pixelCount, ionCount, isOnDisk: (long)pixelCount * (earlierIons + ionCount) * sizeof(float) > work.MemoryLimit);

    /// <summary>The column to fill in place, or null where the store is on disk.</summary>
    public float[]? InMemory(int ion) => arrays?[ion];

    public void Write(int ion, int firstPixel, ReadOnlySpan<float> values)
    {
        if (arrays is not null)
        {
            values.CopyTo(arrays[ion].AsSpan(firstPixel));
        }
        else
        {
            file!.Write(OffsetOf(ion, firstPixel), values);
        }
    }

    /// <summary>Hands the values over. A temporary file then lives as long as any of its columns.</summary>
    public Column[] Finish()
    {
        if (file is null)
        {
            return [.. arrays!.Select(values => new MemoryColumn(values))];
        }

        var handedOver = file;
        file = null;
        return [.. Enumerable.Range(0, ionCount).Select(ion => new FileColumn(handedOver, OffsetOf(ion, 0)))];
    }

    public void Dispose() => file?.Dispose();

    private long OffsetOf(int ion, int pixel) => (((long)ion * pixelCount) + pixel) * sizeof(float);

    private sealed class FileColumn(ScratchFile file, long offset) : Column
    {
        public override void CopyTo(int firstPixel, float[] destination, int count) =>
            file.Read(offset + ((long)firstPixel * sizeof(float)), destination.AsSpan(0, count));
    }
}
