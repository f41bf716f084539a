using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pixels;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>The choices that a user makes about a file as a whole. Each is a parameter of the same name.</summary>
internal sealed record ReadOptions
{
    /// <summary>Reads the spectra that are whole from a damaged or unfinished file, where it would else be refused.</summary>
    public bool Salvage { get; init; }

    /// <summary>Chooses among mixed polarities, or states the polarity of a file that does not.</summary>
    public Polarity Polarity { get; init; }

    /// <summary>Chooses among mixed MS levels.</summary>
    public int? MsLevel { get; init; }

    /// <summary>Overrides what the file declares.</summary>
    public SpectrumType SpectrumType { get; init; }
}

/// <summary>
/// An imzML file as pixels of one polarity and MS level, each with one clean spectrum. Threads share it, each with its own reader.
/// </summary>
internal sealed class ImzmlFile : IDisposable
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
        SpectrumType = SpectrumTypes.Decide(this, chosen, options.SpectrumType, work);
    }

    public ImzmlHeader Header => ibd.Header;

    public string Name => Header.Name;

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
    public PixelReader NewReader() => new(ibd, pixels, sharedAxis, work);

    public void Dispose() => ibd.Dispose();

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
