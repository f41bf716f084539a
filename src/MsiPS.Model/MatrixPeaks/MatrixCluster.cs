namespace MsiPS;

/// <summary>One cluster ion that a matrix could form, and the evidence that it is present.</summary>
public sealed class MatrixCluster : MatrixRow
{
    internal MatrixCluster(MatrixSearch search)
        : base(search.Source) => Search = search;

    /// <summary>The peak matrix's name.</summary>
    [TableColumn(12)]
    public string Dataset => Source.Name;

    /// <summary>The matrix that was named, or that Auto chose: a preset's name, or a formula.</summary>
    [TableHeading]
    public string Matrix => Search.MatrixName;

    /// <summary>The cluster, such as Ag6 or [2M+Na]+.</summary>
    [TableColumn(27)]
    public string Name { get; internal init; } = "";

    /// <summary>The ion's atoms, in Hill order.</summary>
    public string Formula { get; internal init; } = "";

    /// <summary>The ion's signed charge.</summary>
    public int Charge { get; internal init; }

    /// <summary>The computed monoisotopic m/z.</summary>
    [TableColumn(9, "F4")]
    public double Mz { get; internal init; }

    /// <summary>How well the mean intensities fit the computed pattern, from 0 to 1: S1 of Baquer 2020.</summary>
    public double SpectralScore { get; internal init; }

    /// <summary>How alike the images of the cluster's peaks are, up to 1: S2 of Baquer 2020.</summary>
    public double SpatialScore { get; internal init; }

    /// <summary>
    /// Under the evidence rule, the weight of all evidence from 0 to 1, with 0.5 for even odds. Under the published
    /// rule, S1 times S2.
    /// </summary>
    [TableColumn(6, "F3")]
    public double Score { get; internal init; }

    /// <summary>
    /// The measured minus the computed m/z of the strongest clean peak, in ppm; null where no peak is matched.
    /// </summary>
    [TableColumn(12, "F1")]
    public double? MassErrorPpm { get; internal init; }

    /// <summary>
    /// The estimated share of false clusters among those that score at least as well; null under the published rule.
    /// </summary>
    [TableColumn(6, "F4")]
    public double? QValue { get; internal init; }

    /// <summary>Whether the rule accepts the cluster.</summary>
    [TableColumn(9)]
    public bool IsPresent { get; internal init; }

    /// <summary>The number of its isotope peaks that match an ion.</summary>
    [TableColumn(9)]
    public int PeakCount => Peaks.Count(peak => peak.Ion is not null);

    /// <summary>The number of matched peaks that another ion shares.</summary>
    public int OverlappedCount => Peaks.Count(peak => peak.Status == MatrixPeakStatus.Overlapped);

    /// <summary>The rule that judged it.</summary>
    public MatrixRule Rule => Search.Rule;

    /// <summary>Why it is present or not, in words.</summary>
    public string Reason { get; internal init; } = "";

    /// <summary>Why -Matrix Auto chose this matrix, in words; null where it was named.</summary>
    public string? MatrixReason => Search.MatrixReason;

    internal MatrixSearch Search { get; }

    /// <summary>The whole computed pattern, by rising m/z.</summary>
    internal IReadOnlyList<ClusterPeak> Peaks { get; init; } = [];

    /// <summary>Between the images of <see cref="Peaks"/>: 0 where one is unmatched, and 1 on the diagonal.</summary>
    internal double[][] Correlations { get; init; } = [];

    /// <summary>Orders clusters as <see cref="Score"/> does, but does not level off at 1.</summary>
    internal double Strength { get; init; }

    internal override IReadOnlyList<int> Ions => [.. Peaks.Select(peak => peak.Ion).OfType<int>()];

    /// <summary>The cluster's name.</summary>
    public override string ToString() => Name;
}
