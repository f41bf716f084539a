namespace MsiPS;

/// <summary>How well one score tells the present clusters of a validation list from the absent ones.</summary>
public sealed class AnnotationCurve : MatrixRow
{
    internal AnnotationCurve(PeakMatrix source)
        : base(source)
    {
    }

    /// <summary>The matrix's name.</summary>
    [TableColumn(24)]
    public string Dataset => Source.Name;

    /// <summary>What the clusters are ranked by.</summary>
    [TableColumn(18)]
    public AnnotationScore Score { get; internal init; }

    /// <summary>The area under the precision-recall curve; 1 for a faultless ranking.</summary>
    [TableColumn(6, "F3")]
    public double Area { get; internal init; }

    /// <summary>The clusters that should be present and match an ion.</summary>
    [TableColumn(13)]
    public int PositiveCount { get; internal init; }

    /// <summary>The clusters that should be absent but match an ion.</summary>
    [TableColumn(13)]
    public int NegativeCount { get; internal init; }

    /// <summary>The score at each point of the curve, falling.</summary>
    public IReadOnlyList<double> Threshold { get; internal init; } = [];

    /// <summary>At each point, the share of the clusters that reach the threshold which should be present.</summary>
    public IReadOnlyList<double> Precision { get; internal init; } = [];

    /// <summary>At each point, the share of the present clusters that reach the threshold.</summary>
    public IReadOnlyList<double> Recall { get; internal init; } = [];
}
