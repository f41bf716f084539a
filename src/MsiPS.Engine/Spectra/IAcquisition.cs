namespace MsiPS.Engine.Spectra;

/// <summary>
/// A raw acquisition in any format, as pixels of one polarity, MS level and precursor, each with one clean spectrum.
/// Threads share it, each with its own reader.
/// </summary>
internal interface IAcquisition : IDisposable
{
    /// <summary>The file or folder, as messages name it.</summary>
    string Path { get; }

    /// <summary>The data set's name.</summary>
    string Name { get; }

    /// <summary>In the order of each pixel's first spectrum.</summary>
    PixelPositions Positions { get; }

    int PixelCount { get; }

    /// <summary>Each pixel's measured area, as the 2 of R02X019Y031; null where the format has none.</summary>
    int[]? RegionNumbers { get; }

    /// <summary>A pixel's width in µm.</summary>
    double? PixelSize { get; }

    /// <summary>A pixel's height in µm, where it differs from the width.</summary>
    double? PixelHeight { get; }

    Polarity Polarity { get; }

    /// <summary>Null unless the spectra are of fragments.</summary>
    Fragmentation? Fragmentation { get; }

    /// <summary>As overridden, declared or inferred; unknown only where the options ignore it.</summary>
    SpectrumType SpectrumType { get; }

    /// <summary>The m/z of every pixel, strictly ascending; null where each has its own. Never write to it.</summary>
    double[]? SharedMz { get; }

    /// <summary>Null unless the profiles are sums over ion mobility.</summary>
    SummedCentroids? SummedCentroids { get; }

    /// <summary>Null unless the spectra are a peak matrix that MsiPS exported.</summary>
    ExportedMatrix? ExportedMatrix { get; }

    /// <summary>One reader serves one thread.</summary>
    IPixelReader NewReader();
}
