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
    [TableColumn(19)]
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

    /// <summary>The scores themselves. Never write to it.</summary>
    internal float[] ScoreImage { get; }

    /// <summary>All components that were found with this one, in order.</summary>
    internal IReadOnlyList<PrincipalComponent> Analysis { get; }
}
