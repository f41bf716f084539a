namespace MsiPS;

/// <summary>One principal component of a matrix's spectra.</summary>
public sealed class PrincipalComponent : MatrixRow
{
    internal PrincipalComponent(PeakMatrix source, float[] scores, IReadOnlyList<PrincipalComponent> analysis)
        : base(source)
    {
        ScoreImage = scores;
        Analysis = analysis;
    }

    /// <summary>The matrix's name.</summary>
    [TableColumn(19, View = TableView.Plain), TableColumn(14, View = TableView.Detailed)]
    public string Dataset => Source.Name;

    /// <summary>The component's number, from 1.</summary>
    [TableColumn(9)]
    public int Component { get; internal init; }

    /// <summary>The share of the total variance that lies along this component.</summary>
    [TableColumn(17, "F4")]
    public double ExplainedVariance { get; internal init; }

    /// <summary>The share along this component and those before it.</summary>
    [TableColumn(18, "F4")]
    public double CumulativeVariance { get; internal init; }

    /// <summary>The standard deviation of the scores.</summary>
    public double StandardDeviation { get; internal init; }

    /// <summary>The m/z of the ion with the largest loading.</summary>
    [TableColumn(11, "F4")]
    public double LeadingMz { get; internal init; }

    /// <summary>The m/z of each loading, ascending.</summary>
    public IReadOnlyList<double> Mz { get; internal init; } = [];

    /// <summary>Each ion's weight. Their squares sum to 1, and the largest is positive.</summary>
    public IReadOnlyList<double> Loadings { get; internal init; } = [];

    /// <summary>Each pixel's score, in the order of Get-MsiPixel. Their mean is zero.</summary>
    public IReadOnlyList<float> Scores => Array.AsReadOnly(ScoreImage);

    /// <summary>The name of each ion of <see cref="Mz"/>, or null. It is empty before Add-MsiAnnotation.</summary>
    public IReadOnlyList<string?> Compound => Source.HasNames() ? [.. Mz.Select(Source.CompoundAt)] : [];

    /// <summary>The name of the ion at <see cref="LeadingMz"/>, or null.</summary>
    [TableColumn(24, View = TableView.Detailed)]
    public string? LeadingCompound => Source.CompoundAt(LeadingMz);

    /// <summary>The scores themselves. Never write to it.</summary>
    internal float[] ScoreImage { get; }

    /// <summary>All components that were found with this one, in order.</summary>
    internal IReadOnlyList<PrincipalComponent> Analysis { get; }
}
