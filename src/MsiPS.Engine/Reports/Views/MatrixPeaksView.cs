using MsiPS.Engine.Rendering.Plots;

namespace MsiPS.Engine.Reports.Views;

/// <summary>Which peaks are only the MALDI matrix, and why.</summary>
/// <param name="Searches">One for each distinct answer.</param>
/// <param name="Validation">Null unless the scores were checked against a list.</param>
internal sealed record MatrixPeaksView(IReadOnlyList<MatrixSearchView> Searches, ValidationView? Validation)
    : ResultView;

/// <summary>One search for the clusters of a MALDI matrix.</summary>
internal sealed record MatrixSearchView
{
    public required string MatrixName { get; init; }

    public required int CandidateCount { get; init; }

    /// <summary>All ions of the data set.</summary>
    public required int IonCount { get; init; }

    public required int MatrixOnlyIonCount { get; init; }

    /// <summary>The ions that a cluster shares with another compound.</summary>
    public required int OverlappedIonCount { get; init; }

    public required MassTolerance Tolerance { get; init; }

    /// <summary>The mass offset that the search allowed for; null where it is too small to mention.</summary>
    public required double? OffsetPpm { get; init; }

    /// <summary>The evidence rule's cut-off; null under the published rule.</summary>
    public required double? MaximumQValue { get; init; }

    /// <summary>The published rule's cut-off.</summary>
    public required double MinimumScore { get; init; }

    public required Plot Spectrum { get; init; }

    public required Plot Scores { get; init; }

    public required Excerpt<ClusterCardView> Present { get; init; }

    /// <summary>The candidates that match an ion, but that the rule did not accept.</summary>
    public required Excerpt<ClusterCardView> NearMisses { get; init; }

    /// <summary>The candidates that match an ion, whether present or not.</summary>
    public required Excerpt<ClusterRow> Matched { get; init; }

    public required Excerpt<MatrixIonRow> MatrixIons { get; init; }
}

internal sealed record ClusterRow(
    string Name,
    string Formula,
    double Mz,
    bool IsPresent,
    double Score,
    double? QValue,
    double? MassErrorPpm,
    double SpectralScore,
    double SpatialScore,
    int PeakCount,
    int OverlappedCount);

/// <summary>The evidence for one cluster.</summary>
/// <param name="Cluster">Its name and figures.</param>
/// <param name="Reason">Why it was accepted or not.</param>
/// <param name="IsOpen">Whether it is unfolded at first.</param>
/// <param name="Pattern">The observed peaks against the computed ones.</param>
/// <param name="Peaks">Those that match an ion, in the order of the pattern.</param>
internal sealed record ClusterCardView(
    ClusterRow Cluster,
    string Reason,
    bool IsOpen,
    Plot Pattern,
    Excerpt<ClusterPeakView> Peaks);

/// <summary>One peak of a cluster's pattern.</summary>
/// <param name="Mz">As computed.</param>
/// <param name="Image">Of the ion that it matches.</param>
/// <param name="Correlations">Of that image with each one that is shown; none for a lone peak.</param>
internal sealed record ClusterPeakView(double Mz, PictureView Image, IReadOnlyList<double> Correlations);

internal sealed record MatrixIonRow(double Mz, MatrixPeakStatus Status, string? Cluster, double Score);

/// <summary>How well the scores tell the present clusters of a list from its absent ones.</summary>
/// <param name="PresentCount">The clusters that the list calls present.</param>
/// <param name="AbsentCount">Those that it calls absent.</param>
/// <param name="BestScore">The score with the largest area under its precision-recall curve.</param>
/// <param name="BestArea">That area.</param>
/// <param name="Curves">Of all scores.</param>
internal sealed record ValidationView(
    int PresentCount,
    int AbsentCount,
    AnnotationScore BestScore,
    double BestArea,
    IReadOnlyList<Plot> Curves);
