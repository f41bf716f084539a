using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>What a rule has concluded about one candidate.</summary>
internal sealed record ClusterVerdict(MatrixCandidate Candidate, ClusterPeak[] Peaks, double[][] Correlations, ClusterScores Scores)
{
    public double Score { get; init; }

    public double Strength { get; init; }

    public double? QValue { get; init; }

    public bool IsPresent { get; init; }

    public required string Reason { get; init; }

    public static double ErrorPpm(double measured, double computed) => 1e6 * (measured - computed) / computed;

    public MatrixCluster ToRow(MatrixSearch search) => new(search)
    {
        Name = Candidate.Name,
        Formula = Candidate.Formula.ToString(),
        Charge = Candidate.Charge,
        Mz = Candidate.Mz,
        SpectralScore = Scores.Spectral,
        SpatialScore = Scores.Spatial,
        Score = Score,
        Strength = Strength,
        MassErrorPpm = Peaks.MaxBy(peak => (peak.Status == MatrixPeakStatus.Matrix, peak.Ion is not null, peak.Abundance)) is { Ion: { } ion } best
            ? ErrorPpm(search.Source.Mz[ion], best.Mz)
            : null,
        QValue = QValue,
        IsPresent = IsPresent,
        Reason = Reason,
        Peaks = Peaks,
        Correlations = Correlations,
    };
}
