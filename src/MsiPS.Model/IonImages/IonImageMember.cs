namespace MsiPS;

/// <summary>One ion of an <see cref="IonImageGroup"/>.</summary>
public sealed class IonImageMember : MatrixRow
{
    internal IonImageMember(IonImageClustering analysis, int ion)
        : base(analysis.Source)
    {
        Analysis = analysis;
        Ion = ion;
    }

    /// <summary>The matrix's name.</summary>
    [TableColumn(24)]
    public string Dataset => Source.Name;

    /// <summary>The ion's m/z.</summary>
    [TableColumn(11, "F4")]
    public double Mz => Source.Mz[Ion];

    /// <summary>The number of its group, from 1; 0 for the noise group.</summary>
    [TableColumn(7)]
    public int Cluster { get; internal init; }

    /// <summary>Whether it is in the noise group.</summary>
    public bool IsNoise => Cluster == 0;

    /// <summary>The cosine between its representation and its group's mean; null in the noise group.</summary>
    [TableColumn(10, "F3")]
    public double? Similarity { get; internal init; }

    /// <summary>The first UMAP coordinate; null for an empty or constant image.</summary>
    [TableColumn(8, "F2", View = TableView.Plain)]
    public double? Umap1 { get; internal init; }

    /// <summary>The second UMAP coordinate.</summary>
    [TableColumn(8, "F2", View = TableView.Plain)]
    public double? Umap2 { get; internal init; }

    /// <summary>The third UMAP coordinate.</summary>
    [TableColumn(8, "F2", View = TableView.Plain)]
    public double? Umap3 { get; internal init; }

    /// <summary>The ion's name from Add-MsiAnnotation, or null.</summary>
    [TableColumn(24, View = TableView.Detailed)]
    public string? Compound => Source.CompoundOf(Ion);

    /// <summary>The adduct that goes with the name, such as [M+K]+.</summary>
    [TableColumn(10, View = TableView.Detailed)]
    public string? Adduct => Source.AdductOf(Ion);

    internal IonImageClustering Analysis { get; }

    internal int Ion { get; }

    internal override IReadOnlyList<int> Ions => [Ion];

    /// <summary>The m/z.</summary>
    public override string ToString() => FormattableString.Invariant($"{Mz:F4} {Compound}").TrimEnd();
}
