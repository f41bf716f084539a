namespace MsiPS;

/// <summary>The whole analysis behind a key ion row, for volcano plots and tables of counts.</summary>
internal interface IKeyIonAnalysis
{
    /// <summary>Its values are the regions.</summary>
    Label Label { get; }

    KeyIonCutoffs Cutoffs { get; }

    /// <summary>Values up to this one are null.</summary>
    float LargestNull { get; }

    SpatialTestStatus SpatialStatus { get; }

    /// <summary>Its values are the replicates; null where no comparison has a test between them.</summary>
    Label? Replicates { get; }

    /// <summary>What the tests between replicates rest on.</summary>
    IEnumerable<ReplicateMean> ReplicateMeans(int ion);

    /// <summary>One region's rows, in the order of the ions.</summary>
    /// <param name="scope">What the region is compared with.</param>
    /// <param name="region">A value of <see cref="Label"/>.</param>
    /// <param name="versus">Another value for a pair; else null.</param>
    /// <param name="all">Includes the ions that are not called.</param>
    IEnumerable<KeyIon> Rows(KeyIonScope scope, string region, string? versus, bool all);
}

/// <summary>What a call had to reach. Each is the stricter of the percentile and the user's minimum.</summary>
/// <param name="NullRatio">At least 1; a ratio passes at or above it, or at or below its inverse.</param>
/// <param name="ZScore">Of the absolute value.</param>
/// <param name="FoldChange">At least 1; down calls lie at or below its inverse.</param>
/// <param name="QValue">
/// Where the calls rest on replicates; then only the fold change applies beside it, to SampleFoldChange.
/// </param>
internal sealed record KeyIonCutoffs(double NullRatio, double ZScore, double FoldChange, double? QValue = null)
{
    public KeyIonRule Rule { get; init; }
}

/// <summary>An ion's mean, nulls included, in one replicate's part of one region. Both are given by code.</summary>
internal readonly record struct ReplicateMean(int Region, int Replicate, double Mean);
