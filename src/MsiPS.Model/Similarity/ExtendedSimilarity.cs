namespace MsiPS;

/// <summary>How alike the spectra of one group of pixels are.</summary>
public sealed class ExtendedSimilarity : MatrixRow
{
    internal ExtendedSimilarity(
        PeakMatrix source, PixelGrouping grouping, PixelGroup members, IReadOnlyList<ExtendedSimilarity> analysis)
        : base(source)
    {
        Grouping = grouping;
        Members = members;
        Analysis = analysis;
    }

    /// <summary>The matrix's name.</summary>
    [TableColumn(22)]
    public string Dataset => Source.Name;

    /// <summary>The principal component, from 1; null for a label's value.</summary>
    [TableColumn(9)]
    public int? Component => Grouping.Component?.Number;

    /// <summary>Low, Mid or High, or the label's value.</summary>
    [TableColumn(14)]
    public string Group => Members.Name;

    /// <summary>The size of the group. Only groups of one size can be compared.</summary>
    [TableColumn(10)]
    public int PixelCount => Members.Pixels.Length;

    /// <summary>The formula.</summary>
    [TableColumn(19)]
    public SimilarityIndex Index { get; internal init; }

    /// <summary>The mean of Curve; null where the index divides by zero.</summary>
    [TableColumn(10, "G4")]
    public double? Similarity { get; internal init; }

    /// <summary>
    /// Whether the component's Low and High are both more alike than its Mid, and it beats chance. Null for a
    /// label.
    /// </summary>
    [TableColumn(9)]
    public bool? HasVShape { get; internal init; }

    /// <summary>The component's share of the variance; null for a label.</summary>
    public double? ExplainedVariance => Grouping.Component?.ExplainedVariance;

    /// <summary>What each spectrum was divided by.</summary>
    public FingerprintNormalization Normalization { get; internal init; }

    /// <summary>The normalised intensity above which a bit is on.</summary>
    public double IntensityThreshold { get; internal init; }

    /// <summary>The coincidence threshold of each point of Curve, in pixels.</summary>
    public IReadOnlyList<double> CoincidenceThreshold { get; internal init; } = [];

    /// <summary>The index at each coincidence threshold.</summary>
    public IReadOnlyList<double?> Curve { get; internal init; } = [];

    /// <summary>
    /// Whether the component shows more structure than shuffled data do. Null for a label, and under -Rule Published.
    /// </summary>
    public bool? BeatsChance { get; internal init; }

    internal PixelGrouping Grouping { get; }

    internal PixelGroup Members { get; }

    /// <summary>Every row that was measured with this one, by index, component and group.</summary>
    internal IReadOnlyList<ExtendedSimilarity> Analysis { get; }
}
