using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Regions.Tissue;

namespace MsiPS.Commands;

/// <summary>A cmdlet that matches computed isotope patterns to ions and scores them.</summary>
public abstract class ClusterScoringCommand : PeakMatrixCommand
{
    private protected const string SearchSet = "Search";

    /// <summary>
    /// How far an ion may lie from a computed peak, such as 5ppm, 0.01Da or 4scans. Without it, the evidence rule
    /// measures the mass error on the clusters themselves; the published rule takes 4 scans for profile data, and else
    /// the peak matrix's own tolerance.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet), ValidateNotNull]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// A peak's m/z over its full width at half maximum. By default it comes from the measured peak width. Where that
    /// is unknown, the evidence rule takes the one that fits best, and the published rule 20,000.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet), ValidateRange(1.0, 1e9)]
    public double? ResolvingPower { get; set; }

    /// <summary>
    /// The published rule searches for overlapped peaks when either score is at most this; 0.8 by default. 1 turns that
    /// off.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet), ValidateRange(0.0, 1.0)]
    public double OverlapThreshold { get; set; } = MatrixSearchOptions.DefaultOverlapThreshold;

    /// <summary>The distance behind SpectralScore: Euclidean (the default), Manhattan, Maximum or Cosine.</summary>
    [Parameter(ParameterSetName = SearchSet)]
    public PatternDistance Distance { get; set; }

    /// <summary>The correlation behind SpatialScore: Pearson (the default), Spearman or Cosine.</summary>
    [Parameter(ParameterSetName = SearchSet)]
    public ImageCorrelation Correlation { get; set; }

    private protected virtual MatrixSearchOptions Options => new()
    {
        Tolerance = Tolerance,
        ResolvingPower = ResolvingPower,
        OverlapThreshold = OverlapThreshold,
        Distance = Distance,
        Correlation = Correlation,
        FindTissue = (matrix, work) => TissueFinder.OnTissue(matrix, work),
    };
}
