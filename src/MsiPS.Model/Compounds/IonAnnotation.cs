namespace MsiPS;

/// <summary>
/// One candidate for an ion: a formula as one adduct. It is a sum composition, and no identification of a structure.
/// </summary>
public sealed class IonAnnotation : MatrixRow
{
    internal IonAnnotation(AnnotationSearch search, int ion)
        : base(search.Source)
    {
        Search = search;
        Ion = ion;
    }

    /// <summary>The matrix's name.</summary>
    [TableHeading]
    public string Dataset => Source.Name;

    /// <summary>The ion's m/z, as the matrix has it.</summary>
    [TableColumn(9, "F4")]
    public double Mz => Source.Mz[Ion];

    /// <summary>The list's names for the formula. Isomers stand together, as in PC 34:1 / PE 37:1.</summary>
    [TableColumn(24)]
    public string Compound => string.Join(Label.IsomerSeparator, Names);

    /// <summary>The list's ids for those names, or null.</summary>
    public string? Id { get; internal init; }

    /// <summary>The neutral formula, without the adduct.</summary>
    public string Formula { get; internal init; } = "";

    /// <summary>Such as [M+K]+.</summary>
    [TableColumn(11)]
    public string Adduct { get; internal init; } = "";

    /// <summary>How far <see cref="CalibratedMz"/> lies above <see cref="TheoreticalMz"/>.</summary>
    [TableColumn(12, "F1")]
    public double MassErrorPpm => 1e6 * (CalibratedMz - TheoreticalMz) / TheoreticalMz;

    /// <summary>
    /// From 0 to 1, how well the isotope peaks agree in height and image; null where none could be detected.
    /// </summary>
    public double? IsotopeScore { get; internal init; }

    /// <summary>From 0 to 1, the estimated probability that the ion is this candidate.</summary>
    [TableColumn(5, "F2")]
    public double Score { get; internal init; }

    /// <summary>
    /// Among the ions that are named at least as surely, the estimated share that are none of their candidates. All
    /// rivals for one ion have the same: it does not cover the choice between them.
    /// </summary>
    [TableColumn(6, "F3")]
    public double QValue { get; internal init; }

    /// <summary>1 for the ion's likeliest candidate, 2 for the next, and so on.</summary>
    [TableColumn(4)]
    public int Rank { get; internal init; }

    /// <summary>METASPACE's chaos score, which is high for an orderly image; null without positions.</summary>
    public double? Chaos { get; internal init; }

    /// <summary>METASPACE's agreement of the four tallest isotope peaks' heights with theory.</summary>
    public double Spectral { get; internal init; }

    /// <summary>METASPACE's correlation of those peaks' images.</summary>
    public double Spatial { get; internal init; }

    /// <summary>METASPACE's score: the product of the three. It plays no part in Score or QValue.</summary>
    public double? Msm => Chaos * Spectral * Spatial;

    /// <summary>The classes of the names, such as PC / PE; null where the list gives none.</summary>
    public string? Class { get; internal init; }

    /// <summary>The computed monoisotopic m/z.</summary>
    public double TheoreticalMz { get; internal init; }

    /// <summary>The m/z of the ion's peak, with its twin columns, less the error that was found in the axis.</summary>
    public double CalibratedMz { get; internal init; }

    /// <summary>The number of candidates that the ion has, with this one.</summary>
    public int CandidateCount { get; internal init; }

    /// <summary>Whether known ions confirm the m/z axis. Where they do not, the q-value does not hold.</summary>
    public bool IsAxisConfirmed => Search.IsAxisConfirmed;

    internal AnnotationSearch Search { get; }

    internal int Ion { get; }

    /// <summary>The isomers, the likeliest first.</summary>
    internal IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>The computed pattern by rising m/z, and what was measured there.</summary>
    internal IReadOnlyList<AnnotatedPeak> Peaks { get; init; } = [];

    internal override IReadOnlyList<int> Ions => [Ion];

    /// <summary>The names and the adduct.</summary>
    public override string ToString() => $"{Compound} {Adduct}";
}
