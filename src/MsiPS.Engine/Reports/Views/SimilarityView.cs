using MsiPS.Engine.Rendering.Plots;

namespace MsiPS.Engine.Reports.Views;

/// <summary>
/// How alike the spectra are within groups of pixels, the best settings for that, and the spectra that stand for the
/// groups. A part is empty or null where its cmdlet gave no rows.
/// </summary>
internal sealed record SimilarityView(
    IReadOnlyList<SimilarityAnalysisView> Analyses,
    EIndexView? EIndex,
    MedoidsView? Medoids) : ResultView;

/// <summary>One measurement of extended similarity.</summary>
internal sealed record SimilarityAnalysisView
{
    /// <summary>By the first similarity index among the rows.</summary>
    public required SimilarityFinding Finding { get; init; }

    public required double IntensityThreshold { get; init; }

    public required FingerprintNormalization Normalization { get; init; }

    public required Excerpt<PictureView> GroupMaps { get; init; }

    public required Excerpt<Plot> Plots { get; init; }

    public required Excerpt<SimilarityRow> Rows { get; init; }
}

internal abstract record SimilarityFinding;

/// <summary>For groups from a label: those with a defined similarity, from the most alike to the least.</summary>
internal sealed record RankedRegions(IReadOnlyList<SimilarityRow> Regions) : SimilarityFinding;

/// <summary>For groups from scores: the components whose two ends are more alike than their middle.</summary>
/// <param name="Names">Of those components.</param>
/// <param name="ComponentCount">All that were measured.</param>
/// <param name="BeyondChanceCount">Those that beat shuffled data; null where that was not asked.</param>
internal sealed record VShapedComponents(IReadOnlyList<string> Names, int ComponentCount, int? BeyondChanceCount)
    : SimilarityFinding;

internal sealed record SimilarityRow(
    int? Component,
    string Group,
    int PixelCount,
    SimilarityIndex Index,
    double? Similarity,
    bool? HasVShape);

/// <summary>Sweeps over the settings. They have no best setting where the E-index is undefined throughout.</summary>
internal sealed record EIndexView(Excerpt<Plot> Maps, Excerpt<EIndexRow> BestSettings);

internal sealed record EIndexRow(
    EIndexBase Base,
    ComponentWeight Weight,
    double IntensityThreshold,
    double GroupPercent,
    double? EIndex,
    int VShapeCount);

/// <summary>The first medoid of each group.</summary>
/// <param name="Spectra">One plot for each.</param>
/// <param name="IsOpen">Whether the plots are unfolded at first.</param>
/// <param name="Rows">One row for each.</param>
internal sealed record MedoidsView(Excerpt<Plot> Spectra, bool IsOpen, Excerpt<MedoidRow> Rows);

internal sealed record MedoidRow(
    int? Component,
    string Group,
    string? Sample,
    int? X,
    int? Y,
    int? Z,
    int TieCount,
    IReadOnlyList<double> SupportedMz,
    IReadOnlyList<double> ContradictedMz);
