using MsiPS.Engine.Rendering.Plots;

namespace MsiPS.Engine.Reports.Views;

/// <summary>The spatial patterns among the ion images, and the ions that share each.</summary>
internal sealed record IonGroupsView(IReadOnlyList<IonGroupingView> Groupings) : ResultView;

/// <summary>One clustering of the ion images.</summary>
internal sealed record IonGroupingView
{
    /// <summary>The groups, not counting the noise.</summary>
    public required int PatternCount { get; init; }

    /// <summary>The ions that fit no pattern.</summary>
    public required int NoiseIonCount { get; init; }

    /// <summary>Whether no image beats shuffled pixels, so that any groups are arbitrary.</summary>
    public bool LacksStructure { get; init; }

    public required IReadOnlyList<IsotopeAgreement> IsotopeAgreements { get; init; }

    public required IonImageRepresentation Representation { get; init; }

    /// <summary>DBSCAN's radius; null for k-means.</summary>
    public required double? Radius { get; init; }

    public required double? Silhouette { get; init; }

    public required Excerpt<PictureView> MeanImages { get; init; }

    public required Plot Umap { get; init; }

    public required Plot Spectrum { get; init; }

    public required Excerpt<IonGroupRow> Groups { get; init; }

    /// <summary>Every ion that was clustered.</summary>
    public required Excerpt<IonGroupMemberRow> Members { get; init; }
}

/// <summary>How well a clustering keeps isotope pairs together.</summary>
/// <param name="PairCount">The pairs that were found.</param>
/// <param name="Fraction">Those of them that lie in one group.</param>
/// <param name="RatioToChance">The relative isotope ratio; null where there are no pairs to check by.</param>
internal sealed record IsotopeAgreement(int PairCount, double? Fraction, double? RatioToChance);

internal sealed record IonGroupRow(string Name, int IonCount, double? Coherence, double? TypicalMz, string? Names);

/// <summary>An ion, with the number of its group; that is null for noise.</summary>
internal sealed record IonGroupMemberRow(double Mz, string? Name, int? Group, double? Similarity);
