namespace MsiPS;

/// <summary>Everything that a <see cref="PeakMatrix"/> holds. Its arrays are shared between matrices and never written to.</summary>
internal sealed record MatrixData
{
    public required string Name { get; init; }

    /// <summary>Strictly ascending.</summary>
    public required double[] Mz { get; init; }

    /// <summary>One for each m/z. Values are finite, and zero means not detected.</summary>
    public required Column[] Columns { get; init; }

    public required PixelPositions Positions { get; init; }

    public Label[] Labels { get; init; } = [];

    public HistoryStep[] History { get; init; } = [];

    public Polarity Polarity { get; init; }

    /// <summary>A pixel's width in µm.</summary>
    public double? PixelSize { get; init; }

    /// <summary>A pixel's height in µm, where it differs from the width.</summary>
    public double? PixelHeight { get; init; }

    /// <summary>The tolerance that the peaks were binned with.</summary>
    public MassTolerance? Tolerance { get; init; }

    /// <summary>The m/z that the instrument covered, which may reach beyond the first and last ion.</summary>
    public MzRange? MeasuredRange { get; init; }

    /// <summary>Full width at half maximum.</summary>
    public MzCurve? PeakWidth { get; init; }

    /// <summary>The step of the profile spectra's m/z axis.</summary>
    public MzCurve? ScanSpacing { get; init; }

    public MeanProfile? MeanProfile { get; init; }

    /// <summary>For each ion, the noise's standard deviation in one pixel, in the units of the intensities.</summary>
    public float[]? NoiseLevels { get; init; }

    /// <summary>For each pixel, the sum of its spectrum as it was stored.</summary>
    public double[]? RawTic { get; init; }

    /// <summary>
    /// For each ion of a merge, the samples that had lost it to a filter or never covered its m/z: their zeros are no measurements.
    /// </summary>
    public string[][]? MissingFrom { get; init; }
}
