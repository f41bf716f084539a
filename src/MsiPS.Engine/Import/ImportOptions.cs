using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;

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

    /// <summary>Null moves the pixels whose drift would cost them ions.</summary>
    public bool? Align { get; init; }

    public MatrixFamily? Calibrant { get; init; }

    public double[]? ReferenceMz { get; init; }

    /// <summary>
    /// No parameter: the file's error against its study, which is taken off unless the file is recalibrated.
    /// </summary>
    public MassError StudyError { get; init; } = MassError.None;

    /// <summary>No parameter: whether <see cref="Mz"/> lists a study's ions, of which a sample may lack some.</summary>
    public bool IsMzFromStudy { get; init; }

    /// <summary>No parameter: whether even counts are picked by height, as other files of their study are.</summary>
    public bool PicksByHeight { get; init; }

    public bool Recalibrates => Calibrant is not null || ReferenceMz is not null;

    /// <summary>
    /// Whether every pixel is moved, however little. A recalibration needs one scale for all of them.
    /// </summary>
    public bool AlwaysAligns => Align ?? Recalibrates;

    /// <summary>Whether the user asked for m/z to change.</summary>
    public bool CorrectsMasses => AlwaysAligns || Recalibrates;
}
