using MsiPS.Engine.Formats.Imzml.Pairing;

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

    public bool SaysContinuous { get; set; }

    public bool HasIonMobility { get; set; }

    /// <summary>Whether Export-MsiImzml wrote the file, so that its shared axis lists ions that need no further binning or filtering.</summary>
    public bool IsPeakMatrix { get; set; }

    /// <summary>The tolerance that an exported peak matrix was binned with.</summary>
    public MassTolerance? Tolerance { get; set; }

    /// <summary>What an exported peak matrix says of its past, each as name=value.</summary>
    public List<string> ProvenanceFacts { get; } = [];

    /// <summary>The name of a compression or number type that the spectra use and that cannot be read.</summary>
    public string? UnsupportedEncoding { get; set; }

    /// <summary>
    /// Null where no offset is missing. Else the size that the ibd must have for the rebuilt offsets to hold; -1 where none will do.
    /// </summary>
    public long? RebuiltIbdLength { get; set; }

    /// <param name="path">The imzML file.</param>
    /// <param name="work">Gets a warning for each kind of repair.</param>
    /// <param name="salvage">Whether XML that ends early gives the spectra before the break.</param>
    public static ImzmlHeader Read(string path, Work work, bool salvage = false)
    {
        var source = PendingHeader.Find(path, work) ?? path;
        using var stream = new FileStream(source, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1, FileOptions.SequentialScan);
        return new HeaderParser(new XmlScanner(stream, path), new ImzmlHeader(path), work).Parse(salvage);
    }

    /// <summary>Goes by where the m/z arrays lie, not by what the file calls itself.</summary>
    public bool SharesAxis(int[] spectra) => Array.TrueForAll(spectra, index => Spectra[index].Mz == Spectra[spectra[0]].Mz);

    /// <summary>The type that the given spectra declare; unknown where none does, or they disagree.</summary>
    public SpectrumType TypeOf(IEnumerable<int> spectra)
    {
        var declared = spectra.Select(index => Spectra[index].Type).Distinct().Where(type => type != SpectrumType.Unknown).ToList();
        return declared.Count == 1 ? declared[0] : SpectrumType.Unknown;
    }
}
