using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>What the XML of an imzML file says, with its known faults repaired. It needs no ibd.</summary>
internal sealed class ImzmlHeader(string path)
{
    public string Path { get; } = path;

    /// <summary>The file's name without its extension.</summary>
    public string Name { get; } = System.IO.Path.GetFileNameWithoutExtension(path);

    /// <summary>In the file's order; at least one.</summary>
    public List<StoredSpectrum> Spectra { get; } = [];

    /// <summary>Often wrong, so reading does not use it.</summary>
    public long? StatedSpectrumCount { get; set; }

    /// <summary>A pixel's width in µm.</summary>
    public double? PixelSize { get; set; }

    /// <summary>A pixel's height in µm, where it differs from the width.</summary>
    public double? PixelHeight { get; set; }

    /// <summary>As written, with any braces and dashes.</summary>
    public string? Uuid { get; set; }

    /// <summary>The ibd's checksums as written, by their term.</summary>
    public Dictionary<Term, string> Checksums { get; } = [];

    public List<string> Software { get; } = [];

    public string? MatrixSolution { get; set; }

    /// <summary>Whether the file claims that its spectra share one m/z axis; see <see cref="SharesAxis"/>.</summary>
    public bool SaysContinuous { get; set; }

    public bool HasIonMobility { get; set; }

    /// <summary>Null unless MsiPS converted the file from a TDF folder.</summary>
    public SummedCentroids? SummedCentroids { get; set; }

    /// <summary>
    /// Whether MsiPS exported the file from a peak matrix, so that its shared axis lists ions that need no further
    /// binning or filtering.
    /// </summary>
    public bool IsPeakMatrix { get; set; }

    /// <summary>The tolerance that an exported peak matrix was binned with.</summary>
    public MassTolerance? Tolerance { get; set; }

    /// <summary>What an exported peak matrix says of its past, each as name=value.</summary>
    public List<string> ProvenanceFacts { get; } = [];

    /// <summary>The name of a compression or number type that the spectra use and that cannot be read.</summary>
    public string? UnsupportedEncoding { get; set; }

    /// <summary>
    /// Null where no offset is missing. Else the size that the ibd must have for the rebuilt offsets to hold, which may
    /// be <see cref="OffsetRepair.NoLengthFits"/>.
    /// </summary>
    public long? RebuiltIbdLength { get; set; }

    /// <param name="path">The imzML file.</param>
    /// <param name="work">Gets a warning for each kind of repair.</param>
    /// <param name="salvage">Whether XML that ends early gives the spectra before the break.</param>
    public static ImzmlHeader Read(string path, Work work, bool salvage = false)
    {
        var source = PendingHeader.Find(path, work) ?? path;

        // The scanner has a buffer of its own, and a size of 1 turns off that of the stream.
        using var stream = InputFile.Open(source, bufferBytes: 1, FileOptions.SequentialScan);
        return new HeaderParser(new XmlScanner(stream, path), new ImzmlHeader(path), work).Parse(salvage);
    }

    /// <summary>Goes by where the m/z arrays lie, not by what the file calls itself.</summary>
    public bool SharesAxis(int[] spectra) =>
        Array.TrueForAll(spectra, index => Spectra[index].Mz == Spectra[spectra[0]].Mz);

    public SpectrumList ToList() => new()
    {
        Path = Path,
        Name = Name,
        Spectra = [.. Spectra.Select(spectrum => spectrum.ToFacts())],
        PixelSize = PixelSize,
        PixelHeight = PixelHeight == PixelSize ? null : PixelHeight,
        IsContinuous = Spectra.TrueForAll(spectrum => spectrum.Mz == Spectra[0].Mz),
        IsTypeCertain = SummedCentroids is not null,
        HasIonMobility = HasIonMobility,
        Software = Software.Count > 0 ? string.Join("; ", Software) : null,
        MatrixSolution = MatrixSolution,
    };
}
