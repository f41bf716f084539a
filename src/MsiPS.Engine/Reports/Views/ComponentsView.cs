using MsiPS.Engine.Rendering.Plots;

namespace MsiPS.Engine.Reports.Views;

/// <summary>Principal component analyses, with those before the removal of matrix peaks first.</summary>
internal sealed record ComponentsView(IReadOnlyList<ComponentAnalysisView> Analyses) : ResultView;

internal enum RemovalStage
{
    Before,
    After,
}

/// <summary>One principal component analysis, described by its first component.</summary>
internal sealed record ComponentAnalysisView
{
    /// <summary>Null unless the chapter has analyses both before and after the removal of matrix peaks.</summary>
    public required RemovalStage? Stage { get; init; }

    /// <summary>The pixels and the ions that were analysed.</summary>
    public required MatrixSize Size { get; init; }

    /// <summary>The commands that followed the import.</summary>
    public required IReadOnlyList<string> Steps { get; init; }

    /// <summary>The first component's fraction of the variance.</summary>
    public required double ExplainedVariance { get; init; }

    public required double LeadingMz { get; init; }

    public required string? LeadingName { get; init; }

    /// <summary>The first component's fraction in the peaks that were later removed; null in other stages.</summary>
    public required double? RemovedPeakShare { get; init; }

    public required Excerpt<PictureView> ScoreImages { get; init; }

    public required Plot Variance { get; init; }

    public required Plot Loadings { get; init; }
}
