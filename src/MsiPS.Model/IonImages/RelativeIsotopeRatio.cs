namespace MsiPS;

/// <summary>How much more often a clustering keeps isotope peaks together than chance would.</summary>
public sealed class RelativeIsotopeRatio : MatrixRow
{
    internal RelativeIsotopeRatio(IonImageClustering analysis)
        : base(analysis.Source) => Analysis = analysis;

    /// <summary>The matrix's name.</summary>
    [TableColumn(16)]
    public string Dataset => Source.Name;

    /// <summary>What stood for the images.</summary>
    [TableColumn(15)]
    public IonImageRepresentation Representation => Analysis.Representation;

    /// <summary>How they were divided.</summary>
    [TableColumn(10)]
    public ClusteringAlgorithm Algorithm => Analysis.Algorithm;

    /// <summary>Fraction over ExpectedFraction: 1 is chance. Null without isotope pairs or without clusters.</summary>
    [TableColumn(6, "F2")]
    public double? Ratio => ExpectedFraction > 0 ? Fraction / ExpectedFraction : null;

    /// <summary>The share of the isotope pairs that lie inside one cluster; null without pairs.</summary>
    [TableColumn(8, "F3")]
    public double? Fraction { get; internal init; }

    /// <summary>That share for a random assignment to clusters of the same sizes.</summary>
    public double ExpectedFraction { get; internal init; }

    /// <summary>The number of isotope pairs.</summary>
    [TableColumn(9)]
    public int PairCount { get; internal init; }

    /// <summary>The share of the ions in the noise group.</summary>
    public double NoiseFraction { get; internal init; }

    /// <summary>The number of clusters, without the noise group and those of one ion.</summary>
    public int MeaningfulClusterCount { get; internal init; }

    internal IonImageClustering Analysis { get; }
}
