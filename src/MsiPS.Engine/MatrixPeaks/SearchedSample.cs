using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.MatrixPeaks.Weighing;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>
/// A peak matrix, with all that the evidence rule learns from it before a candidate is tried. That is done once, when
/// it is first needed, so that searches for further matrices are cheap.
/// </summary>
internal sealed class SearchedSample
{
    private readonly Lazy<SearchedPeaks> peaks;
    private readonly Lazy<double[]?> slideContrasts;

    public SearchedSample(PeakMatrix matrix, MatrixSearchOptions options, Work work)
    {
        Matrix = matrix;
        Options = options;
        peaks = new(() => new SearchedPeaks(matrix, work));
        slideContrasts = new(() => options.FindTissue is { } find ? SlideContrast.Measure(Peaks, find, work) : null);
    }

    public PeakMatrix Matrix { get; }

    public MatrixSearchOptions Options { get; }

    public SearchedPeaks Peaks => peaks.Value;

    /// <summary>One for each of <see cref="Peaks"/>; null where no slide is known.</summary>
    public double[]? SlideContrasts => slideContrasts.Value;
}
