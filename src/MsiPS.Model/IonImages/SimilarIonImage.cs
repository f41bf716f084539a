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
    [TableColumn(24)]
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

    internal override IReadOnlyList<int> Ions => [ion];
}
