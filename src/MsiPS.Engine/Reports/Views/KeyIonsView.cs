using MsiPS.Engine.Rendering.Plots;

namespace MsiPS.Engine.Reports.Views;

/// <summary>The regions, and the ions that tell them apart.</summary>
internal sealed record KeyIonsView(IReadOnlyList<KeyIonAnalysisView> Analyses) : ResultView;

/// <summary>The rows that one search for key ions gave. A call is a row that says that its ion is up or down.</summary>
internal sealed record KeyIonAnalysisView
{
    /// <summary>The label whose values were compared.</summary>
    public required string LabelName { get; init; }

    public required int RegionCount { get; init; }

    public required bool HasCalls { get; init; }

    /// <summary>The distinct ions that passed a cut-off. An ion that was only ranked does not count.</summary>
    public required int KeyIonCount { get; init; }

    /// <summary>Null where the ions were only ranked, by their AUC.</summary>
    public required KeyIonCutoffs? Cutoffs { get; init; }

    public required SpatialTestStatus SpatialStatus { get; init; }

    /// <summary>
    /// One for each region in which any ion is up. Empty where another analysis of the same regions names them.
    /// </summary>
    public required IReadOnlyList<LeadingIon> LeadingIons { get; init; }

    /// <summary>For a region whose leading ion has no name, the best that has one and is strongest there.</summary>
    public required IReadOnlyList<LeadingIon> LeadingNames { get; init; }

    /// <summary>Null where an earlier analysis shows the same regions under the same cut-offs.</summary>
    public required RegionsView? Regions { get; init; }

    public required Excerpt<RegionMarkersView> Markers { get; init; }

    /// <summary>Of the leading ion of each region whose markers are shown.</summary>
    public required IReadOnlyList<Plot> Histograms { get; init; }

    /// <summary>Of the same ions, where there are replicates.</summary>
    public required IReadOnlyList<Plot> DotPlots { get; init; }

    /// <summary>The plots of each comparison, with the comparison that has the most calls first.</summary>
    public required Excerpt<IReadOnlyList<Plot>> Comparisons { get; init; }

    public required Excerpt<KeyIonRow> Rows { get; init; }
}

/// <summary>The ion that marks a region best. The region is named as in a sentence, such as "region 2".</summary>
internal sealed record LeadingIon(string Region, double Mz, string? Name);

/// <summary>The images of the ions that are up in a region, which is named as in a sentence.</summary>
internal sealed record RegionMarkersView(string Region, Excerpt<PictureView> Images);

internal sealed record RegionsView(PictureView Map, Excerpt<RegionRow> Sizes, Excerpt<RegionPairRow> Pairs);

internal sealed record RegionRow(string Name, int PixelCount);

/// <summary>How many ions are up and down in one region against another, in the whole analysis.</summary>
internal sealed record RegionPairRow(string Region, string Versus, int UpCount, int DownCount);

/// <summary>One ion in one comparison. The figures are those of <see cref="KeyIon"/>.</summary>
internal sealed record KeyIonRow
{
    public required double Mz { get; init; }

    /// <summary>With its adduct.</summary>
    public required string? Name { get; init; }

    public required string Region { get; init; }

    public required string? Versus { get; init; }

    public required KeyIonScope Scope { get; init; }

    public required KeyIonDirection Direction { get; init; }

    public required KeyIonEvidence Evidence { get; init; }

    /// <summary>The fraction of the region's pixels that have the ion.</summary>
    public required double DetectedFraction { get; init; }

    public required double VersusDetectedFraction { get; init; }

    public required double? Contrast { get; init; }

    public required double? FoldChange { get; init; }

    public required double? ZScore { get; init; }

    /// <summary>Given only against the rest, where ions are ranked by it.</summary>
    public required double? Auc { get; init; }

    public required double? SpatialQValue { get; init; }

    public required double? SampleFoldChange { get; init; }

    public required double? SampleQValue { get; init; }

    public required string? MissingFrom { get; init; }
}
