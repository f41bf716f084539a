namespace MsiPS;

/// <summary>One ion, summarised over the pixels that share a value of a label.</summary>
public sealed class RegionIon : MatrixRow
{
    private readonly int ion;

    internal RegionIon(PeakMatrix source, int ion)
        : base(source) => this.ion = ion;

    /// <summary>The matrix's name.</summary>
    [TableColumn(20, View = TableView.Plain), TableColumn(10, View = TableView.Detailed)]
    public string Dataset => Source.Name;

    /// <summary>The label's value, whichever label that is.</summary>
    [TableColumn(16)]
    public string Region { get; internal init; } = "";

    /// <summary>The ion's m/z.</summary>
    [TableColumn(11, "F4")]
    public double Mz => Source.Mz[ion];

    /// <summary>The mean intensity in the region, with undetected pixels as zero.</summary>
    [TableColumn(12, "G6")]
    public double Mean { get; internal init; }

    /// <summary>The largest intensity in the region.</summary>
    [TableColumn(12, "G6", View = TableView.Plain)]
    public double Maximum { get; internal init; }

    /// <summary>The share of the region's pixels in which the ion is detected.</summary>
    [TableColumn(9, "F3")]
    public double Frequency { get; internal init; }

    /// <summary>The number of pixels in the region.</summary>
    [TableColumn(10, View = TableView.Plain)]
    public int PixelCount { get; internal init; }

    /// <summary>The ion's name from Add-MsiAnnotation, or null.</summary>
    [TableColumn(24, View = TableView.Detailed)]
    public string? Compound => Source.CompoundOf(ion);

    /// <summary>The adduct that goes with the name, such as [M+K]+.</summary>
    [TableColumn(10, View = TableView.Detailed)]
    public string? Adduct => Source.AdductOf(ion);

    internal override IReadOnlyList<int> Ions => [ion];
}
