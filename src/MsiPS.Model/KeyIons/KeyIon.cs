namespace MsiPS;

/// <summary>One ion in one region, compared with another region or with all others.</summary>
/// <remarks>
/// Ratios are the region's over the other side's. An absolute row has those of the pair that comes closest to undoing
/// it.
/// </remarks>
public sealed class KeyIon : MatrixRow
{
    private const TableView WithoutNames = TableView.Plain | TableView.Replicates;
    private const TableView WithNames = TableView.Detailed | TableView.DetailedReplicates;
    private const TableView OfPixels = TableView.Plain | TableView.Detailed;
    private const TableView OfReplicates = TableView.Replicates | TableView.DetailedReplicates;

    internal KeyIon(PeakMatrix source, int ion, IKeyIonAnalysis analysis)
        : base(source)
    {
        Ion = ion;
        Analysis = analysis;
    }

    /// <summary>The matrix's name.</summary>
    public string Dataset => Source.Name;

    /// <summary>The ion's m/z.</summary>
    [TableColumn(9, "F4")]
    public double Mz => Source.Mz[Ion];

    /// <summary>The label's value, whichever label that is.</summary>
    [TableColumn(10)]
    public string Region { get; internal init; } = "";

    /// <summary>The other region of a pair; null in the other scopes.</summary>
    [TableColumn(10)]
    public string? Versus { get; internal init; }

    /// <summary>What the region is compared with.</summary>
    [TableColumn(8, View = WithoutNames)]
    public KeyIonScope Scope { get; internal init; }

    /// <summary>Whether the ion is up or down in the region.</summary>
    [TableColumn(9)]
    public KeyIonDirection Direction { get; internal init; }

    /// <summary>What the call rests on.</summary>
    [TableColumn(8, View = WithoutNames)]
    public KeyIonEvidence Evidence { get; internal init; }

    /// <summary>
    /// The region's mean over the other side's, or over that of all compared pixels for an absolute row; inverted for
    /// Down. Means include nulls, and it is infinite where one side has nothing.
    /// </summary>
    [TableColumn(8, "G4", View = WithoutNames)]
    public double? Contrast { get; internal init; }

    /// <summary>The ratio of the medians of the detected values; null where either side is over 90% null.</summary>
    [TableColumn(10, "G4", View = OfPixels)]
    public double? FoldChange { get; internal init; }

    /// <summary>
    /// The Mann-Whitney test's p. It is a score and no significance, since neighbouring pixels are not independent.
    /// </summary>
    public double? PValue { get; internal init; }

    /// <summary>The Mann-Whitney test's z, which still ranks where p has underflowed to zero.</summary>
    public double? ZScore { get; internal init; }

    /// <summary>
    /// The chance that a value from the region exceeds one from the other side. Nulls count only in the scope Rest.
    /// </summary>
    [TableColumn(4, "F2", View = OfPixels)]
    public double? Auc { get; internal init; }

    /// <summary>The ratio of the smoothed null fractions; null where both are under 10%.</summary>
    public double? NullRatio { get; internal init; }

    /// <summary>The share of the region's pixels in which the ion is null.</summary>
    public double NullFraction { get; internal init; }

    /// <summary>The share of the other side's pixels in which the ion is null.</summary>
    public double VersusNullFraction { get; internal init; }

    /// <summary>The ratio of the geometric means of the replicates' means; null without replicates.</summary>
    [TableColumn(16, "G4", View = OfReplicates)]
    public double? SampleFoldChange => Replicates?.FoldChange;

    /// <summary>The p-value of the t-test between replicates.</summary>
    public double? SamplePValue => Replicates?.PValue;

    /// <summary>That p-value, adjusted by Benjamini and Hochberg's method for all ions and comparisons.</summary>
    [TableColumn(12, "G2", View = OfReplicates)]
    public double? SampleQValue => Replicates?.QValue;

    /// <summary>Whether the replicates were tested as pairs.</summary>
    public ReplicateDesign? SampleDesign => Replicates?.Design;

    /// <summary>The number of the region's replicates in the test.</summary>
    public int? SampleCount => Replicates?.Count;

    /// <summary>The number of the other side's replicates in the test.</summary>
    public int? VersusSampleCount => Replicates?.VersusCount;

    /// <summary>
    /// The samples that lost this ion to a filter or never covered its m/z, which replicate tests leave out; else null.
    /// </summary>
    public string? MissingFrom =>
        Source.SamplesMissing(Ion) is { Count: > 0 } samples ? string.Join("; ", samples) : null;

    /// <summary>
    /// The p-value of a rank test within one section that allows for the likeness of neighbouring pixels. Where it is
    /// null, SpatialStatus says why.
    /// </summary>
    public double? SpatialPValue => Spatial?.PValue;

    /// <summary>That p-value, adjusted by Benjamini and Hochberg's method for all ions and comparisons.</summary>
    [TableColumn(13, "G2", View = OfPixels)]
    public double? SpatialQValue => Spatial?.QValue;

    /// <summary>The number of independent pixels that the compared ones are worth in that test.</summary>
    public double? EffectivePixelCount => Spatial?.EffectivePixelCount;

    /// <summary>Tested, or the reason why there is no spatial p-value.</summary>
    public SpatialTestStatus SpatialStatus => Spatial is null && Analysis.SpatialStatus == SpatialTestStatus.Tested
        ? SpatialTestStatus.NoVariation
        : Analysis.SpatialStatus;

    /// <summary>The ion's name from Add-MsiAnnotation, or null.</summary>
    [TableColumn(19, View = WithNames)]
    public string? Compound => Source.CompoundOf(Ion);

    /// <summary>The adduct that goes with the name, such as [M+K]+.</summary>
    [TableColumn(7, View = WithNames)]
    public string? Adduct => Source.AdductOf(Ion);

    internal int Ion { get; }

    internal IKeyIonAnalysis Analysis { get; }

    internal ReplicateTest? Replicates { get; init; }

    internal SpatialTest? Spatial { get; init; }

    internal override IReadOnlyList<int> Ions => [Ion];

    internal override TableView View => Analysis.Replicates switch
    {
        null => base.View,
        _ when Source.HasNames() => TableView.DetailedReplicates,
        _ => TableView.Replicates,
    };
}

/// <summary>One ion's test between the pixels of two sides in one section.</summary>
internal readonly record struct SpatialTest(double PValue, double QValue, double EffectivePixelCount);

/// <summary>One ion's test between the replicates of two sides.</summary>
internal readonly record struct ReplicateTest(
    double FoldChange, double PValue, double QValue, ReplicateDesign Design, int Count, int VersusCount)
{
    public ReplicateTest Reversed =>
        this with { FoldChange = 1 / FoldChange, Count = VersusCount, VersusCount = Count };
}
