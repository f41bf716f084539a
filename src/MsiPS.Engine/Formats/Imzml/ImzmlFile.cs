using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pixels;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>
/// An imzML file as pixels of one polarity and MS level, each with one clean spectrum. Threads share it, each with its own reader.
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
        (this.ibd, this.work) = (ibd, work);
        (var chosen, Polarity) = SpectrumChoice.Choose(Header, ibd.WholeSpectra(options.Salvage, work), options, work);
        pixels = PixelGroups.ByPosition(Header, chosen, work);
        PointCount = chosen.Sum(index => (long)Header.Spectra[index].Mz.Count);
        sharedAxis = SharedAxis(chosen);
        ExportedMatrix = Header.IsPeakMatrix ? ReadExportedMatrix() : null;
        SpectrumType = SpectrumTypes.Decide(this, chosen, options.SpectrumType, work);
    }

    public ImzmlHeader Header => ibd.Header;

    public string Path => Header.Path;

    public string Name => Header.Name;

    public double? PixelSize => Header.PixelSize;

    public double? PixelHeight => Header.PixelHeight == Header.PixelSize ? null : Header.PixelHeight;

    public ExportedMatrix? ExportedMatrix { get; }

    /// <summary>In the order of each pixel's first spectrum.</summary>
    public PixelPositions Positions => pixels.Positions;

    public int PixelCount => Positions.Count;

    /// <summary>The stored points of all pixels together.</summary>
    public long PointCount { get; }

    public Polarity Polarity { get; }

    /// <summary>As overridden, declared or inferred; never unknown.</summary>
    public SpectrumType SpectrumType { get; }

    /// <summary>The m/z of every pixel, strictly ascending; null where each has its own. Never write to it.</summary>
    public double[]? SharedMz => sharedAxis?.Mz;

    /// <summary>Refuses a file that cannot be read rightly. Repairs are reported to the work as warnings, now and while reading.</summary>
    public static ImzmlFile Open(string path, ReadOptions options, Work work)
    {
        var ibd = IbdFile.Open(ImzmlHeader.Read(path, work, options.Salvage), work);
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

    /// <summary>One reader serves one thread.</summary>
    public IPixelReader NewReader() => new PixelReader(ibd, pixels, sharedAxis, work);

    public void Dispose() => ibd.Dispose();

    private ExportedMatrix ReadExportedMatrix() => ExportFacts.Read(Header.ProvenanceFacts, Path, work) with
    {
        Tolerance = Header.Tolerance is { Unit: not ToleranceUnit.Scans } stored ? stored : null,
    };

    private CleanAxis? SharedAxis(int[] chosen)
    {
        var first = Header.Spectra[chosen[0]];
        if (Header.SharesAxis(chosen))
        {
            return CleanAxis.FromStored(new ArrayReader(ibd).ReadCopy(first, first.Mz), Header, work);
        }

        if (Header.SaysContinuous)
        {
            work.Warn("NotContinuous", $"'{Header.Path}' says that its spectra share one m/z axis, but they do not. Each is read with its own.");
        }

        return null;
    }
}
