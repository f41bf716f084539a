namespace MsiPS.Engine.Batches.Verdicts;

/// <summary>What a batch saw of an analysis while it ran.</summary>
internal sealed class AnalysisOutput
{
    /// <summary>Every matrix that it imported, in order.</summary>
    public IReadOnlyList<PeakMatrix> Imported { get; init; } = [];

    /// <summary>Every row that Measure-MsiQuality gave it, in order.</summary>
    public IReadOnlyList<QualityCheck> Checks { get; init; } = [];

    /// <summary>As they were shown: one of MsiPS's own ends with its id in brackets.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
