using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Alignment;

/// <summary>A spectrum of the survey, with the m/z that its scale is read from.</summary>
/// <param name="peaks">At least one.</param>
/// <param name="moment">Its place in the run, by which it is near other spectra in time.</param>
internal sealed class SampledSpectrum(Peak[] peaks, double moment)
{
    /// <summary>Ions that are strong in one area are often weak in the next, so they are sought this deep.</summary>
    private const int DeepPeakCount = 768;

    private readonly Lazy<double[]> deep = new(() => StrongestPeaks.Choose(peaks, DeepPeakCount));

    public Peak[] Peaks => peaks;

    public double Moment => moment;

    public double[] Strongest { get; } = StrongestPeaks.Choose(peaks, Landmarks.PeaksPerSpectrum);

    public double[] Deep => deep.Value;
}
