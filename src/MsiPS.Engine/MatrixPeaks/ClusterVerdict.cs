using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>What a rule has concluded about one candidate.</summary>
internal sealed record ClusterVerdict(
    MatrixCandidate Candidate, ClusterPeak[] Peaks, double[][] Correlations, ClusterScores Scores)
{
    /// <summary>From 0 to 1.</summary>
    public double Score { get; init; }

    /// <summary>Orders clusters as the score does, but still tells them apart where scores round to 1.</summary>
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
        MassErrorPpm = ErrorPpmOfBestPeak(search.Source),
        QValue = QValue,
        IsPresent = IsPresent,
        Reason = Reason,
        Peaks = Peaks,
        Correlations = Correlations,
    };

    /// <summary>Of the strongest peak that is only matrix, else of the strongest that is matched at all.</summary>
    private double? ErrorPpmOfBestPeak(PeakMatrix matrix)
    {
        var best = Peaks
            .Where(peak => peak.Ion is not null)
            .MaxBy(peak => (peak.Status == MatrixPeakStatus.Matrix, peak.Abundance));
        return best is { Ion: { } ion } ? ErrorPpm(matrix.Mz[ion], best.Mz) : null;
    }
}
