namespace MsiPS;

/// <summary>A neural ion image: what a network finds in one ion's image.</summary>
public sealed class IonImageEmbedding : MatrixRow
{
    private readonly int ion;

    internal IonImageEmbedding(PeakMatrix source, int ion, float[] vector)
        : base(source)
    {
        this.ion = ion;
        Vector = vector;
    }

    /// <summary>The matrix's name.</summary>
    [TableColumn(24)]
    public string Dataset => Source.Name;

    /// <summary>The ion's m/z.</summary>
    [TableColumn(11, "F4")]
    public double Mz => Source.Mz[ion];

    /// <summary>The number of features.</summary>
    [TableColumn(12)]
    public int FeatureCount => Vector.Length;

    /// <summary>
    /// Each feature's largest value over the image's patches. All are zero for an empty or constant image.
    /// </summary>
    [TableColumn(48, View = TableView.Plain)]
    public float[] Vector { get; }

    /// <summary>The ion's name from Add-MsiAnnotation, or null.</summary>
    [TableColumn(24, View = TableView.Detailed)]
    public string? Compound => Source.CompoundOf(ion);

    /// <summary>The adduct that goes with the name, such as [M+K]+.</summary>
    [TableColumn(10, View = TableView.Detailed)]
    public string? Adduct => Source.AdductOf(ion);

    internal override IReadOnlyList<int> Ions => [ion];
}
