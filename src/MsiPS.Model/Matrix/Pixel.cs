namespace MsiPS;

/// <summary>One measured pixel. Get-MsiPixel adds a property for each label.</summary>
public sealed class Pixel : MatrixRow
{
    private readonly int pixel;

    internal Pixel(PeakMatrix source, int pixel, double tic)
        : base(source)
    {
        this.pixel = pixel;
        Tic = tic;
    }

    /// <summary>The matrix's name.</summary>
    public string Dataset => Source.Name;

    /// <summary>The column, as the file gives it; null where the matrix has no positions.</summary>
    public int? X => Positions.AreKnown ? Positions.X[pixel] : null;

    /// <summary>The row, counted downwards; null where the matrix has no positions.</summary>
    public int? Y => Positions.AreKnown ? Positions.Y[pixel] : null;

    /// <summary>The plane; null where there is only one.</summary>
    public int? Z => Positions.Z?[pixel];

    /// <summary>The sum of the pixel's intensities in this matrix.</summary>
    public double Tic { get; }

    /// <summary>The sum of the pixel's spectrum as it was stored, or null where that is unknown.</summary>
    public double? RawTic => Source.Data.RawTic?[pixel];

    /// <summary>The share of RawTic that the import put into its ions; null where that is unknown.</summary>
    public double? KeptShare => Ledger?.ShareOf(Ledger.Kept, pixel);

    /// <summary>The share of RawTic in the baseline, and in peaks that belong to no ion.</summary>
    public double? NoiseShare => Ledger?.ShareOf(Ledger.Noise, pixel);

    /// <summary>The share of RawTic in ions that too few pixels had.</summary>
    public double? RareShare => Ledger?.ShareOf(Ledger.Rare, pixel);

    /// <summary>The share of RawTic in peaks outside the m/z that were asked for.</summary>
    public double? OutOfRangeShare => Ledger?.ShareOf(Ledger.OutOfRange, pixel);

    private PixelPositions Positions => Source.Data.Positions;

    private SignalLedger? Ledger => Source.Data.Ledger;

    /// <summary>In a table the shares come last, so that the labels stay in the columns that scripts know.</summary>
    internal static bool FollowsLabels(string property) =>
        property is nameof(KeptShare) or nameof(NoiseShare) or nameof(RareShare) or nameof(OutOfRangeShare);
}
