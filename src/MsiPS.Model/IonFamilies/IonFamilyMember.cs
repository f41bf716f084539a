namespace MsiPS;

/// <summary>One ion, its role in its family, and the evidence for that role.</summary>
public sealed class IonFamilyMember : MatrixRow
{
    internal IonFamilyMember(PeakMatrix source, int ion, int parent)
        : base(source)
    {
        Ion = ion;
        Parent = parent;
    }

    /// <summary>The matrix's name.</summary>
    public string Dataset => Source.Name;

    /// <summary>The ion's m/z.</summary>
    [TableColumn(11, "F4")]
    public double Mz => Source.Mz[Ion];

    /// <summary>Main, unless another ion explains this one.</summary>
    [TableColumn(8)]
    public IonRole Role { get; internal init; }

    /// <summary>The m/z of the family's main ion, which for a main ion is its own.</summary>
    [TableColumn(11, "F4")]
    public double ParentMz => Source.Mz[Parent];

    /// <summary>The kind of twin, lobe, isotope peak or adduct, in a few words; null for a main ion.</summary>
    [TableColumn(22)]
    public string? Evidence { get; internal init; }

    /// <summary>
    /// The member that this ion was compared with, such as M+1 for M+2, or the peak that a lobe stands beside.
    /// </summary>
    public double? ComparedMz => Compared is { } compared ? Source.Mz[compared] : null;

    /// <summary>The ion's mean intensity over that of the compared member.</summary>
    [TableColumn(9, "G3")]
    public double? Ratio { get; internal init; }

    /// <summary>Pearson's correlation of the two images; null for fewer than five spectra.</summary>
    [TableColumn(11, "F2")]
    public double? Correlation { get; internal init; }

    /// <summary>
    /// How far the ion lies from where it is expected: a twin from its peak's strongest column, a lobe from the
    /// learnt place, an isotope peak or an adduct from the range of its spacing.
    /// </summary>
    public double? MassErrorPpm { get; internal init; }

    /// <summary>The charge that an isotope peak's spacing shows; null in the other roles.</summary>
    public int? Charge { get; internal init; }

    /// <summary>The share of chance matches among isotope peaks or adducts as good as this; else null.</summary>
    public double? QValue { get; internal init; }

    /// <summary>The ion's name from Add-MsiAnnotation, or null.</summary>
    [TableColumn(19, View = TableView.Detailed)]
    public string? Compound => Source.CompoundOf(Ion);

    /// <summary>The adduct that goes with the name, such as [M+K]+.</summary>
    public string? Adduct => Source.AdductOf(Ion);

    /// <summary>The name of the main peak that the ion belongs to, or null.</summary>
    public string? ParentCompound => Source.CompoundOf(Parent);

    internal int Ion { get; }

    internal int Parent { get; }

    internal int? Compared { get; init; }

    /// <summary>For a twin, the share of its peak's signal that the strongest column lacks.</summary>
    internal double ShareOnlyInTwins { get; init; }

    internal override IReadOnlyList<int> Ions => [Ion];
}
