using MsiPS.Engine.MatrixPeaks.Weighing;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>
/// A peak matrix, with all that the evidence rule learns from it before a candidate is tried. That is done once, at the
/// first search, so that searches for further matrices are cheap.
/// </summary>
internal sealed class SearchedSample(PeakMatrix matrix, MatrixSearchOptions options, Work work)
{
    private readonly Lazy<SearchedIons> ions = new(() => new SearchedIons(matrix, options.ResolvingPower, work));

    public PeakMatrix Matrix => matrix;

    public MatrixSearchOptions Options => options;

    public SearchedIons Ions => ions.Value;
}
