namespace MsiPS;

/// <summary>
/// Everything that a <see cref="PeakMatrix"/> holds. Its arrays are shared between matrices and never written to.
/// </summary>
internal sealed record MatrixData
{
    public required string Name { get; init; }

    /// <summary>Strictly ascending.</summary>
    public required double[] Mz { get; init; }

    /// <summary>One for each m/z. Values are finite, and zero means not detected.</summary>
    public required Column[] Columns { get; init; }

    public required PixelPositions Positions { get; init; }

    /// <summary>Each has an entry for every pixel.</summary>
    public Label[] Labels { get; init; } = [];

    /// <summary>Each has an entry for every ion.</summary>
    public Label[] IonLabels { get; init; } = [];

    /// <summary>For people to read. Code takes its facts from <see cref="Provenance"/>.</summary>
    public HistoryStep[] History { get; init; } = [];

    public Provenance Provenance { get; init; } = new();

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

    /// <summary>Null unless every sample was imported from spectra.</summary>
    public SignalLedger? Ledger { get; init; }

    /// <summary>
    /// For each ion, the samples that had lost it to a filter or never covered its m/z: their zeros are no
    /// measurements. A matrix without samples stands there under its own name.
    /// </summary>
    public string[][]? MissingFrom { get; init; }

    /// <summary>The images of the ions that were removed as matrix peaks, before any normalisation.</summary>
    public Column[] RemovedColumns { get; init; } = [];

    /// <summary>What each pixel has been divided by, over all normalisations; null where none is known.</summary>
    public double[]? Divisors { get; init; }

    /// <summary>Null unless the tissue was searched for.</summary>
    public TissueOutline? TissueOutline { get; init; }

    /// <summary>Throws an <see cref="ArgumentException"/> where the parts do not fit together.</summary>
    public void Validate()
    {
        int?[] ionCounts = [Columns.Length, NoiseLevels?.Length, MissingFrom?.Length, .. IonLabels.Select(CountOf)];
        int?[] pixelCounts = [RawTic?.Length, Ledger?.PixelCount, Divisors?.Length, .. Labels.Select(CountOf)];
        var hasIons = Mz.Length > 0 && ionCounts.All(count => count is null || count == Mz.Length);
        var hasPixels = Positions.Count > 0 && pixelCounts.All(count => count is null || count == Positions.Count);
        if (!hasIons || !hasPixels || !AscendsFromAboveZero(Mz))
        {
            throw new ArgumentException(
                "A peak matrix needs a pixel, an ion, parts of equal length, and m/z that ascend from above zero.");
        }

        static int? CountOf(Label label) => label.Count;
    }

    private static bool AscendsFromAboveZero(double[] mz) =>
        mz[0] > 0 && Enumerable.Range(1, mz.Length - 1).All(ion => mz[ion] > mz[ion - 1]);
}
