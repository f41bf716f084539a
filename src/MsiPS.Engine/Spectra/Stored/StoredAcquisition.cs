namespace MsiPS.Engine.Spectra.Stored;

/// <summary>The spectra of a store as pixels of one polarity, MS level and precursor.</summary>
internal sealed class StoredAcquisition : IAcquisition
{
    private readonly SpectrumStore store;
    private readonly PixelGroups pixels;
    private readonly Work work;
    private readonly CleanAxis? sharedAxis;

    /// <summary>A view of a store that is open already. Disposing of the view closes it.</summary>
    public StoredAcquisition(SpectrumStore store, ReadOptions options, Work work)
    {
        this.store = store;
        this.work = work;

        var (chosen, polarity, fragmentation) = SpectrumChoice.Choose(List, store.Readable, options, work);
        store.WarnOfChoice(chosen);
        Polarity = polarity;
        Fragmentation = fragmentation;
        pixels = PixelGroups.ByPosition(List, chosen, work);
        PointCount = chosen.Sum(index => (long)List.Spectra[index].PointCount);
        sharedAxis = store.SharedMz(chosen) is { } storedMz ? CleanAxis.FromStored(storedMz, List, work) : null;
        ExportedMatrix = store.ReadExportedMatrix();
        if (List.RegionNumbers is { } regions)
        {
            RegionNumbers = [.. Enumerable.Range(0, PixelCount).Select(pixel => regions[pixels.SpectraOf(pixel)[0]])];
        }

        // This reads pixels, so it comes last.
        SpectrumType = options is { SpectrumType: SpectrumType.Unknown, IgnoresSpectrumType: false }
            ? SpectrumTypes.Decide(this, List.DeclaredType(chosen), work)
            : options.SpectrumType;
    }

    public SpectrumList List => store.List;

    public string Path => List.Path;

    public string Name => List.Name;

    public double? PixelSize => List.PixelSize;

    public double? PixelHeight => List.PixelHeight;

    public SummedCentroids? SummedCentroids => store.SummedCentroids;

    public ExportedMatrix? ExportedMatrix { get; }

    public PixelPositions Positions => pixels.Positions;

    public int PixelCount => Positions.Count;

    public int[]? RegionNumbers { get; }

    /// <summary>The stored points of all pixels together.</summary>
    public long PointCount { get; }

    public Polarity Polarity { get; }

    public Fragmentation? Fragmentation { get; }

    public SpectrumType SpectrumType { get; }

    public double[]? SharedMz => sharedAxis?.Mz;

    /// <summary>Refuses a run that is no image. The store is closed with the result, or at a refusal.</summary>
    public static StoredAcquisition AsImage(SpectrumStore store, ReadOptions options, Work work)
    {
        try
        {
            if (!store.List.HasPositions)
            {
                throw store.List.NoImage();
            }

            return new StoredAcquisition(store, options, work);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public IPixelReader NewReader() => new PixelReader(store, pixels, sharedAxis, work);

    public void Dispose() => store.Dispose();
}
