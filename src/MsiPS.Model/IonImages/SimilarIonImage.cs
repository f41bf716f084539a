namespace MsiPS;

/// <summary>An ion, and how much its image is like the one that was asked about.</summary>
public sealed class SimilarIonImage : MatrixRow
{
    private readonly int query;
    private readonly int ion;

    internal SimilarIonImage(PeakMatrix source, int query, int ion)
        : base(source)
    {
        this.query = query;
        this.ion = ion;
    }

    /// <summary>The matrix's name.</summary>
    [TableColumn(24, View = TableView.Plain), TableColumn(16, View = TableView.Detailed)]
    public string Dataset => Source.Name;

    /// <summary>The m/z of the ion that was asked about.</summary>
    [TableColumn(11, "F4")]
    public double QueryMz => Source.Mz[query];

    /// <summary>This ion's m/z.</summary>
    [TableColumn(11, "F4")]
    public double Mz => Source.Mz[ion];

    /// <summary>The cosine between the two representations: 1 for the same pattern.</summary>
    [TableColumn(10, "F4")]
    public double Similarity { get; internal init; }

    /// <summary>1 for the most similar ion.</summary>
    [TableColumn(5)]
    public int Rank { get; internal init; }

    /// <summary>What stood for the images.</summary>
    public IonImageRepresentation Representation { get; internal init; }

    /// <summary>The ion's name from Add-MsiAnnotation, or null.</summary>
    [TableColumn(24, View = TableView.Detailed)]
    public string? Compound => Source.CompoundOf(ion);

    /// <summary>The adduct that goes with the name, such as [M+K]+.</summary>
    [TableColumn(10, View = TableView.Detailed)]
    public string? Adduct => Source.AdductOf(ion);

    /// <summary>The name of the ion that it is compared with, or null.</summary>
    public string? QueryCompound => Source.CompoundOf(query);

    internal override IReadOnlyList<int> Ions => [ion];
}
