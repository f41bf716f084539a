using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Similarity;

/// <summary>
/// What the similarity, the E-index and the medoids share. But for the rule, the defaults are those of Ellin et al.
/// 2024.
/// </summary>
internal sealed record SimilarityOptions
{
    public const double DefaultIntensityThreshold = 0.01;
    public const double DefaultPercent = 1;
    public const int DefaultComponentCount = 5;
    public const double DefaultPowerBase = 2;

    /// <summary>The label whose values are the groups; null for the groups of principal components.</summary>
    public string? Label { get; init; }

    /// <summary>Draws from each of the label's values as many pixels as the smallest has.</summary>
    public bool EqualSize { get; init; }

    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    public double Percent { get; init; } = DefaultPercent;

    public int ComponentCount { get; init; } = DefaultComponentCount;

    /// <summary>Counted from 1.</summary>
    public int[] ExcludedComponents { get; init; } = [];

    /// <summary>The ions that the components are made from; null for all.</summary>
    public TypedMz[]? Mz { get; init; }

    /// <summary>The acquisition that the fingerprints come from; null for the matrix itself.</summary>
    public string? SpectrumPath { get; init; }

    /// <summary>The full width of the bins that the file's spectra are summed into.</summary>
    public MassTolerance? BinWidth { get; init; }

    public FingerprintNormalization Normalization { get; init; }

    public double IntensityThreshold { get; init; } = DefaultIntensityThreshold;

    public CounterWeight Weight { get; init; }

    public double PowerBase { get; init; } = DefaultPowerBase;

    public bool WeightedDenominator { get; init; }

    public VShapeRule Rule { get; init; }

    /// <summary>Null for the method's own: twenty for a similarity, and the minimum for a medoid.</summary>
    public CoincidenceThreshold[]? CoincidenceThresholds { get; init; }
}
