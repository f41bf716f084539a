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

    private PixelPositions Positions => Source.Data.Positions;
}
