namespace MsiPS;

/// <summary>One file's share of a matrix, and what has been done to its intensities since.</summary>
internal sealed record Origin
{
    /// <summary>Its values of the label Sample, once it has been merged. A table may hold several samples.</summary>
    public string[] Samples { get; init; } = [];

    /// <summary>The file that was imported; null where it is unknown.</summary>
    public SourceFile? Source { get; init; }

    /// <summary>
    /// Where <see cref="Source"/> is an exported matrix, the file that this matrix was first made from.
    /// </summary>
    public SourceFile? FirstSource { get; init; }

    /// <summary>Null unless spectra were imported or the m/z were recalibrated.</summary>
    public ImportFigures? Import { get; init; }

    /// <summary>Null unless an optical image has been placed on its pixels.</summary>
    public Photograph? Photograph { get; init; }

    /// <summary>Null where it is unknown, as for a table.</summary>
    public IntensityKind? IntensityKind { get; init; }

    /// <summary>Null unless the ions are fragments.</summary>
    public Fragmentation? Fragmentation { get; init; }

    /// <summary>The last normalisation, which decides the scale; null for intensities as they were measured.</summary>
    public PixelNormalization? Normalization { get; init; }

    /// <summary>The share of the intensity that selections of ions have kept; null where none dropped an ion.</summary>
    public double? SelectedShare { get; init; }

    /// <summary>Whether a selection has dropped pixels, so that their outline is no longer the measured one.</summary>
    public bool HadPixelSelection { get; init; }

    /// <summary>The ions that were removed as matrix peaks; null where no removal was run.</summary>
    public double[]? RemovedMatrixMz { get; init; }
}
