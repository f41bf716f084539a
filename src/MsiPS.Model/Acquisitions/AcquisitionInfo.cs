namespace MsiPS;

/// <summary>What an acquisition of any format says of itself.</summary>
public sealed class AcquisitionInfo
{
    internal AcquisitionInfo()
    {
    }

    /// <summary>The name of its file or folder, without its extension.</summary>
    [TableColumn(26)]
    public string Dataset { get; internal init; } = "";

    /// <summary>The full path, by which the row binds to Import-MsiAcquisition.</summary>
    public string Path { get; internal init; } = "";

    /// <summary>Such as imzML, TSF or TDF.</summary>
    [TableColumn(7)]
    public string Format { get; internal init; } = "";

    /// <summary>The number of measured positions.</summary>
    [TableColumn(10)]
    public int PixelCount { get; internal init; }

    /// <summary>The width of the box around the pixels.</summary>
    [TableColumn(6)]
    public long Width { get; internal init; }

    /// <summary>The height of the box around the pixels.</summary>
    [TableColumn(6)]
    public long Height { get; internal init; }

    /// <summary>A pixel's width in µm, or null where it is unknown.</summary>
    [TableColumn(9, "G6")]
    public double? PixelSize { get; internal init; }

    /// <summary>A pixel's height in µm, or null where it is unknown.</summary>
    public double? PixelHeight { get; internal init; }

    /// <summary>The sign of the ions; unknown where the file does not say, or has both.</summary>
    [TableColumn(8)]
    public Polarity Polarity { get; internal init; }

    /// <summary>As declared; unknown where the file does not say.</summary>
    public SpectrumType SpectrumType { get; internal init; }

    /// <summary>The programs that made the file, with their versions.</summary>
    public string? Software { get; internal init; }

    /// <summary>The MALDI matrix, where the file names it.</summary>
    public string? MatrixSolution { get; internal init; }

    /// <summary>The number of planes or sections.</summary>
    public int PlaneCount { get; internal init; }

    /// <summary>The number of spectra, of which a position may have several.</summary>
    public int SpectrumCount { get; internal init; }

    /// <summary>The stored points of all spectra together.</summary>
    public long PointCount { get; internal init; }

    /// <summary>The MS levels, such as "1" or "1, 2".</summary>
    public string MsLevels { get; internal init; } = "";

    /// <summary>Whether there are positive and negative spectra.</summary>
    public bool HasBothPolarities { get; internal init; }

    /// <summary>Whether the spectra are resolved by ion mobility.</summary>
    public bool HasIonMobility { get; internal init; }

    /// <summary>Whether all spectra share one m/z array.</summary>
    public bool IsContinuous { get; internal init; }

    /// <summary>False for a run that is no image, whose spectra only Get-MsiSpectrum reads.</summary>
    public bool HasPositions { get; internal init; }

    /// <summary>The number of measured areas, or null where the format has none.</summary>
    public int? RegionCount { get; internal init; }

    /// <summary>The instrument, where the acquisition names it.</summary>
    public string? Instrument { get; internal init; }

    /// <summary>The precursors of its MS/MS spectra, such as "760.585, 782.567"; empty for none.</summary>
    public string Precursors { get; internal init; } = "";

    /// <summary>The path.</summary>
    public override string ToString() => Path;
}
