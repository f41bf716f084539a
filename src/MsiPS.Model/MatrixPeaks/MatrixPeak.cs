namespace MsiPS;

/// <summary>One ion, and what it has to do with the matrix.</summary>
public sealed class MatrixPeak : MatrixRow
{
    private readonly int ion;

    internal MatrixPeak(MatrixSearch search, int ion)
        : base(search.Source)
    {
        Search = search;
        this.ion = ion;
    }

    /// <summary>The peak matrix's name.</summary>
    [TableColumn(20, View = TableView.Plain), TableColumn(10, View = TableView.Detailed)]
    public string Dataset => Source.Name;

    /// <summary>The ion's m/z.</summary>
    [TableColumn(11, "F4")]
    public double Mz => Source.Mz[ion];

    /// <summary>Matrix, Overlapped or NotMatrix.</summary>
    [TableColumn(10)]
    public MatrixPeakStatus Status { get; internal init; }

    /// <summary>The score of the best candidate that has a peak here, present or not; 0 where there is none.</summary>
    [TableColumn(6, "F3")]
    public double Score => Candidate?.Score ?? 0;

    /// <summary>That candidate's q-value; null where there is none, and under the published rule.</summary>
    [TableColumn(6, "F4")]
    public double? QValue => Candidate?.QValue;

    /// <summary>The name of the ion's cluster; null for an ion that is not matrix.</summary>
    [TableColumn(30)]
    public string? Cluster => Status == MatrixPeakStatus.NotMatrix ? null : Candidate?.Name;

    /// <summary>Why the ion has its status, in words.</summary>
    public string Reason { get; internal init; } = "";

    /// <summary>The matrix that was named, or that Auto chose; empty where Auto found none.</summary>
    [TableHeading]
    public string Matrix => Search.MatrixName;

    /// <summary>The ion's name from Add-MsiAnnotation, or null.</summary>
    [TableColumn(20, View = TableView.Detailed)]
    public string? Compound => Source.CompoundOf(ion);

    /// <summary>The adduct that goes with the name, such as [M+K]+.</summary>
    public string? Adduct => Source.AdductOf(ion);

    internal MatrixSearch Search { get; }

    /// <summary>The best candidate that has a peak here, present or not.</summary>
    internal MatrixCluster? Candidate { get; init; }

    internal override IReadOnlyList<int> Ions => [ion];
}
