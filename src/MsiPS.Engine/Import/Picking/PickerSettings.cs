namespace MsiPS.Engine.Import.Picking;

/// <summary>How one acquisition's profile spectra are picked.</summary>
/// <param name="ScanSpacing">The step of the m/z axis.</param>
/// <param name="SignalToNoise">The least height of a peak, in standard deviations of one point's noise.</param>
internal sealed record PickerSettings(MzCurve ScanSpacing, double SignalToNoise)
{
    /// <summary>In points (Baquer 2020). It also stands for the peak width until that has been measured.</summary>
    public const int UsualWindow = 7;

    /// <summary>The window that leaves a spectrum as it is.</summary>
    public const int NoSmoothing = 1;

    /// <summary>A parabola passes through any three points, so no shorter window smooths.</summary>
    private const int ShortestWindow = 5;

    /// <summary>Bounds the time for very finely sampled peaks.</summary>
    private const int LongestWindow = 201;

    /// <summary>In points per peak: where each window starts to fit, being at most 1.8 peak widths long.</summary>
    private const double ShortestWindowFrom = 2.8;
    private const double UsualWindowFrom = 4.5;
    private const double PeakWideWindowFrom = 9;

    /// <summary>Full width at half maximum; null until it has been measured.</summary>
    public MzCurve? PeakWidth { get; init; }

    /// <summary>Points; null follows the peak width.</summary>
    public int? SmoothingWindow { get; init; }

    /// <summary>The intensity of one ion where the detector counts them; else 0.</summary>
    public float CountSize { get; init; }

    /// <summary>False where each ion gives a pulse of its own height, around <see cref="CountSize"/>.</summary>
    public bool HasWholeCounts { get; init; } = true;

    /// <summary>
    /// Whether a peak's intensity is the sum of its points above the background, and not its height. It takes a
    /// <see cref="PeakWidth"/> and a <see cref="CountSize"/>.
    /// </summary>
    public bool PicksByArea { get; init; }

    /// <summary>Among counts, the peaks of the survey's summed spectrum, ascending.</summary>
    public double[] KnownMz { get; init; } = [];

    /// <summary>The least noise anywhere.</summary>
    public float NoiseFloor { get; init; }

    /// <summary>The least noise where the signal rests on zeros, and so shows no noise of its own.</summary>
    public float CutOffNoise { get; init; }

    public double PointsPerPeakAt(double mz) => PeakWidth is null ? UsualWindow : PeakWidth.At(mz) / ScanSpacing.At(mz);

    /// <summary>
    /// An odd number of points. A window much longer than a peak would flatten it, and one much shorter would leave
    /// its top ragged.
    /// </summary>
    public int WindowFor(double pointsPerPeak) => SmoothingWindow ?? pointsPerPeak switch
    {
        < ShortestWindowFrom => NoSmoothing,
        < UsualWindowFrom => ShortestWindow,
        < PeakWideWindowFrom => UsualWindow,
        _ => Math.Min((int)pointsPerPeak, LongestWindow) | 1,
    };
}
