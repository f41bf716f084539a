using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>What an imzML file says beside its spectra.</summary>
internal sealed record ImzmlDescription
{
    public required SpectrumType SpectrumType { get; init; }

    /// <summary>The axis of a continuous file; null for a processed one.</summary>
    public double[]? SharedMz { get; init; }

    public Polarity Polarity { get; init; }

    /// <summary>Null for spectra of MS level 1.</summary>
    public Fragmentation? Fragmentation { get; init; }

    /// <summary>A pixel's width in µm.</summary>
    public double? PixelSize { get; init; }

    /// <summary>A pixel's height in µm, where it differs from the width.</summary>
    public double? PixelHeight { get; init; }

    public string? MatrixSolution { get; init; }

    /// <summary>Null unless the profiles are sums over ion mobility.</summary>
    public SummedCentroids? SummedCentroids { get; init; }

    /// <summary>Marks the shared axis as the ions of a finished peak matrix.</summary>
    public bool IsPeakMatrix { get; init; }

    /// <summary>The tolerance of that peak matrix.</summary>
    public MassTolerance? Tolerance { get; init; }

    /// <summary>What that peak matrix says of its past, each as name=value.</summary>
    public string[] ProvenanceFacts { get; init; } = [];
}
