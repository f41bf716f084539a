namespace MsiPS;

/// <summary>
/// A compound whose m/z, as one adduct, fits an ion. It is a candidate: mass alone cannot tell isomers apart.
/// </summary>
public sealed class CompoundMatch : MatrixRow
{
    private readonly int ion;

    internal CompoundMatch(PeakMatrix source, int ion)
        : base(source) => this.ion = ion;

    /// <summary>The matrix's name.</summary>
    [TableColumn(12, View = TableView.Plain)]
    public string Dataset => Source.Name;

    /// <summary>The ion's m/z.</summary>
    [TableColumn(9, "F4")]
    public double Mz => Source.Mz[ion];

    /// <summary>The compound's name in the table; without one, its id, its formula or its line.</summary>
    [TableColumn(20)]
    public string Compound { get; internal init; } = "";

    /// <summary>The compound's formula, without the adduct; null where the table gives only a mass.</summary>
    [TableColumn(14, View = TableView.Plain)]
    public string? Formula { get; internal init; }

    /// <summary>Such as [M+Na]+; null where the table gives only an m/z.</summary>
    [TableColumn(10)]
    public string? Adduct { get; internal init; }

    /// <summary>How far the ion's m/z lies above the computed one.</summary>
    [TableColumn(12, "F1")]
    public double MassErrorPpm => (Mz - TheoreticalMz) / TheoreticalMz * 1e6;

    /// <summary>
    /// From 0 to 1, how well the isotope peaks agree in height and image; null without a formula, or where none could
    /// be detected.
    /// </summary>
    [TableColumn(12, "F2")]
    public double? IsotopeScore { get; internal init; }

    /// <summary>The computed monoisotopic m/z.</summary>
    public double TheoreticalMz { get; internal init; }

    /// <summary>The compound's id in the table, such as HMDB0000122, or null.</summary>
    public string? Id { get; internal init; }

    /// <summary>The region of the key ion that was piped in, or null.</summary>
    [TableColumn(10, View = TableView.Detailed)]
    public string? Region => KeyIon?.Region;

    /// <summary>The region that this key ion was compared with; null for the rest.</summary>
    [TableColumn(10, View = TableView.Detailed)]
    public string? Versus => KeyIon?.Versus;

    /// <summary>Whether this key ion is up or down in its region, or null.</summary>
    [TableColumn(9, View = TableView.Detailed)]
    public KeyIonDirection? Direction => KeyIon?.Direction;

    /// <summary>The key ion's fold change, or null.</summary>
    public double? FoldChange => KeyIon?.FoldChange;

    internal KeyIon? KeyIon { get; private set; }

    internal override TableView View => KeyIon is null ? TableView.Plain : TableView.Detailed;

    internal override IReadOnlyList<int> Ions => [ion];

    /// <summary>The same match, for one call of its ion.</summary>
    internal CompoundMatch For(KeyIon keyIon)
    {
        var copy = (CompoundMatch)MemberwiseClone();
        copy.KeyIon = keyIon;
        return copy;
    }
}
