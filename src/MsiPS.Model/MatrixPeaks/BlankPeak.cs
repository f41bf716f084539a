namespace MsiPS;

/// <summary>One ion, as blank subtraction sees it.</summary>
public sealed class BlankPeak : MatrixRow
{
    private readonly int ion;

    internal BlankPeak(PeakMatrix source, int ion)
        : base(source) => this.ion = ion;

    /// <summary>The matrix's name.</summary>
    [TableColumn(20, View = TableView.Plain), TableColumn(12, View = TableView.Detailed)]
    public string Dataset => Source.Name;

    /// <summary>The ion's m/z.</summary>
    [TableColumn(11, "F4")]
    public double Mz => Source.Mz[ion];

    /// <summary>What Value measures.</summary>
    [TableColumn(13)]
    public BlankMetric Metric { get; internal init; }

    /// <summary>The metric's value; null where the ion is in the blank and the divisor is zero.</summary>
    [TableColumn(10, "G4")]
    public double? Value { get; internal init; }

    /// <summary>Whether Value reaches the threshold, or is null.</summary>
    [TableColumn(7)]
    public bool IsBlank { get; internal init; }

    /// <summary>The mean intensity in the blank regions, with undetected pixels as zero.</summary>
    [TableColumn(12, "G6", View = TableView.Plain)]
    public double BlankMean { get; internal init; }

    /// <summary>The mean intensity in all other pixels; null where there are none.</summary>
    [TableColumn(12, "G6", View = TableView.Plain)]
    public double? SampleMean { get; internal init; }

    /// <summary>The ion's name from Add-MsiAnnotation, or null.</summary>
    [TableColumn(24, View = TableView.Detailed)]
    public string? Compound => Source.CompoundOf(ion);

    /// <summary>The adduct that goes with the name, such as [M+K]+.</summary>
    [TableColumn(10, View = TableView.Detailed)]
    public string? Adduct => Source.AdductOf(ion);

    internal override IReadOnlyList<int> Ions => [ion];
}
