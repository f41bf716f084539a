namespace MsiPS;

/// <summary>The choices that a user makes about an acquisition as a whole. Each is a parameter of that name.</summary>
internal sealed record ReadOptions
{
    /// <summary>Reads the spectra that are whole from a damaged or unfinished file, which is else refused.</summary>
    public bool Salvage { get; init; }

    /// <summary>Chooses among mixed polarities, or states the polarity of a file that does not.</summary>
    public Polarity Polarity { get; init; }

    /// <summary>Chooses among mixed MS levels.</summary>
    public int? MsLevel { get; init; }

    /// <summary>Chooses among the precursors of tandem spectra, or states that of a file which names none.</summary>
    public double? PrecursorMz { get; init; }

    /// <summary>Overrides what the file declares, or chooses where it holds both types.</summary>
    public SpectrumType SpectrumType { get; init; }

    /// <summary>The mobility scans to sum; null for all.</summary>
    public ScanRange? ScanRange { get; init; }

    /// <summary>No parameter: whether every point counts whatever the type, so that none is inferred.</summary>
    public bool IgnoresSpectrumType { get; init; }
}
