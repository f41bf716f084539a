using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pixels;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>
/// An imzML file as pixels of one polarity, MS level and precursor, each with one clean spectrum. Threads share it,
/// each with its own reader.
/// </summary>
internal sealed class ImzmlFile : IAcquisition
{
    private readonly IbdFile ibd;
    private readonly PixelGroups pixels;
    private readonly Work work;
    private readonly CleanAxis? sharedAxis;

    /// <summary>A view of an ibd that is open already. Disposing of the view closes it.</summary>
    public ImzmlFile(IbdFile ibd, ReadOptions options, Work work)
    {
        this.ibd = ibd;
        this.work = work;

        var readable = ibd.WholeSpectra(options.Salvage, work);
        var (chosen, polarity, fragmentation) = SpectrumChoice.Choose(Header, readable, options, work);
        Polarity = polarity;
        Fragmentation = fragmentation;
        pixels = PixelGroups.ByPosition(Header, chosen, work);
        PointCount = chosen.Sum(index => (long)Header.Spectra[index].Mz.Count);
        sharedAxis = ReadSharedAxis(chosen);
        ExportedMatrix = Header.IsPeakMatrix ? ReadExportedMatrix() : null;

        // This reads pixels, so it comes last.
        SpectrumType = options.SpectrumType == SpectrumType.Unknown
            ? SpectrumTypes.Decide(this, Header.DeclaredType(chosen), work)
            : options.SpectrumType;
    }

    public ImzmlHeader Header => ibd.Header;

    public string Path => Header.Path;

    public string Name => Header.Name;

    public double? PixelSize => Header.PixelSize;

    public double? PixelHeight => Header.PixelHeight == Header.PixelSize ? null : Header.PixelHeight;

    public ExportedMatrix? ExportedMatrix { get; }

    public PixelPositions Positions => pixels.Positions;

    public int PixelCount => Positions.Count;

    /// <summary>The stored points of all pixels together.</summary>
    public long PointCount { get; }

    public Polarity Polarity { get; }

    public Fragmentation? Fragmentation { get; }

    public SpectrumType SpectrumType { get; }

    public double[]? SharedMz => sharedAxis?.Mz;

    /// <summary>
    /// Refuses a file that cannot be read rightly. Repairs are reported to the work as warnings, now and while reading.
    /// </summary>
    public static ImzmlFile Open(string path, ReadOptions options, Work work)
    {
        var header = ImzmlHeader.Read(path, work, options.Salvage);
        var ibd = IbdFile.Open(header, work);
        try
        {
            return new ImzmlFile(ibd, options, work);
        }
        catch
        {
            ibd.Dispose();
            throw;
        }
    }

    public IPixelReader NewReader() => new PixelReader(ibd, pixels, sharedAxis, work);

    public void Dispose() => ibd.Dispose();

    private ExportedMatrix ReadExportedMatrix()
    {
        var matrix = ExportFacts.Read(Header.ProvenanceFacts, Path, work);

        // Centroids have no scans to count.
        var isInScans = Header.Tolerance?.Unit == ToleranceUnit.Scans;
        return matrix with { Tolerance = isInScans ? null : Header.Tolerance };
    }

    private CleanAxis? ReadSharedAxis(int[] chosen)
    {
        if (Header.SharesAxis(chosen))
        {
            var first = Header.Spectra[chosen[0]];
            var storedMz = new ArrayReader(ibd).ReadCopy(first, first.Mz);
            return CleanAxis.FromStored(storedMz, Header, work);
        }

        if (Header.SaysContinuous)
        {
            work.Warn(
                "NotContinuous",
                $"'{Path}' says that its spectra share one m/z axis, but they do not. Each is read with its own.");
        }

        return null;
    }
}
