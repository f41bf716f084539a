namespace MsiPS.Engine.Batches;

/// <summary>What the analysis of one acquisition is told. Null leaves a choice to it.</summary>
internal sealed record AnalysisOptions
{
    public string? Matrix { get; init; }

    public int? RegionCount { get; init; }

    /// <summary>A full path.</summary>
    public string? RegionPath { get; init; }

    public string? Calibrant { get; init; }

    public SpectrumType? SpectrumType { get; init; }

    public Polarity? Polarity { get; init; }

    /// <summary>A full path.</summary>
    public string? CompoundPath { get; init; }
}
