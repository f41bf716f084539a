using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Import;

/// <summary>
/// How spectra become a peak matrix. Each is a parameter of the same name; what is null has a default, or is measured
/// from the data.
/// </summary>
internal sealed record ImportOptions
{
    /// <summary>As in Baquer 2020. Below it noise passes for peaks, and above it faint ions are lost.</summary>
    public const double DefaultSignalToNoise = 5;

    /// <summary>As in Baquer 2020. An ion that only a smaller region has is dropped with the noise.</summary>
    public const double DefaultMinimumFrequency = 0.05;

    public double? SignalToNoise { get; init; }

    public int? SmoothingWindow { get; init; }

    public MassTolerance? Tolerance { get; init; }

    public double? MinimumFrequency { get; init; }

    public MzRange? MzRange { get; init; }

    public TypedMz[]? Mz { get; init; }

    public MassTolerance? BinWidth { get; init; }

    /// <summary>Null aligns only for a recalibration, which needs one mass scale for all pixels.</summary>
    public bool? Align { get; init; }

    public MatrixFamily? Calibrant { get; init; }

    public double[]? ReferenceMz { get; init; }

    public bool Recalibrates => Calibrant is not null || ReferenceMz is not null;

    public bool Aligns => Align ?? Recalibrates;

    public bool CorrectsMasses => Aligns || Recalibrates;
}
