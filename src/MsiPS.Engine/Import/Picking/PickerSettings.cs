namespace MsiPS.Engine.Import.Picking;

/// <summary>How one acquisition's profile spectra are picked.</summary>
/// <param name="ScanSpacing">The step of the m/z axis.</param>
/// <param name="SignalToNoise">The least height of a peak, in standard deviations of one point's noise.</param>
internal sealed record PickerSettings(MzCurve ScanSpacing, double SignalToNoise)
{
    private const int UsualWindow = 7;

    /// <summary>Full width at half maximum; null until it has been measured.</summary>
    public MzCurve? PeakWidth { get; init; }

    /// <summary>Points; null follows the peak width.</summary>
    public int? SmoothingWindow { get; init; }

    /// <summary>The intensity of one ion where the detector counts them; else 0.</summary>
    public float CountSize { get; init; }

    /// <summary>The least noise anywhere.</summary>
    public float NoiseFloor { get; init; }

    /// <summary>The least noise where the signal rests on zeros, and so shows no noise of its own.</summary>
    public float CutOffNoise { get; init; }

    public double PointsPerPeakAt(double mz) => PeakWidth is null ? UsualWindow : PeakWidth.At(mz) / ScanSpacing.At(mz);

    /// <summary>A window much longer than a peak would flatten it, and one much shorter would leave its top ragged.</summary>
    public int WindowFor(double pointsPerPeak) => SmoothingWindow ?? pointsPerPeak switch
    {
        < 2.8 => 1,
        < 4.5 => 5,
        < 9 => UsualWindow,
        _ => Math.Min((int)pointsPerPeak, 201) | 1,
    };
}
