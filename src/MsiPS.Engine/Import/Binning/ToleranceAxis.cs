using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Measures m/z in cells, of which a fixed number make one tolerance everywhere, whatever the tolerance's unit. The
/// axis is straight in pieces of 1/64 octave, so the top bits of an m/z name its piece and no logarithm is needed.
/// </summary>
internal sealed class ToleranceAxis
{
    /// <summary>Fewer cells would blur ions that lie one tolerance apart, and more would cost memory.</summary>
    public const int UsualCells = 4;

    /// <summary>A piece is named by a double's exponent and so many of the 52 bits of its mantissa.</summary>
    private const int KeptBits = 6;
    private const int DroppedBits = 52 - KeptBits;

    /// <summary>The pieces reach from m/z 1/16 to 16 million, beyond any instrument.</summary>
    private const double LowestMz = 0.0625;
    private const int Octaves = 28;
    private const int PieceCount = Octaves << KeptBits;

    private readonly long firstPiece = BitConverter.DoubleToInt64Bits(LowestMz) >> DroppedBits;
    private readonly double[] startMz = new double[PieceCount];
    private readonly double[] startCell = new double[PieceCount];
    private readonly double[] cellsPerDalton = new double[PieceCount];
    private readonly MzCurve? scanSpacing;

    public ToleranceAxis(MassTolerance tolerance, MzCurve? scanSpacing, int cellsPerTolerance = UsualCells)
    {
        CellsPerTolerance = cellsPerTolerance;
        Tolerance = tolerance;
        this.scanSpacing = scanSpacing;
        for (var piece = 0; piece < PieceCount; piece++)
        {
            startMz[piece] = BitConverter.Int64BitsToDouble((firstPiece + piece) << DroppedBits);
            cellsPerDalton[piece] = CellsPerTolerance / DaltonsAt(startMz[piece]);
        }

        for (var piece = 1; piece < PieceCount; piece++)
        {
            startCell[piece] = CellAlong(piece - 1, startMz[piece]);
        }
    }

    public MassTolerance Tolerance { get; }

    public int CellsPerTolerance { get; }

    /// <summary>
    /// The cells to a tolerance that part the closest ions that can be trusted. Two are parted from five cells apart.
    /// </summary>
    /// <param name="tolerancePpm">As it was measured.</param>
    /// <param name="blurPpm">How far rounded m/z or the remaining drift can put one ion's peaks apart.</param>
    public static int CellsToPartIons(double tolerancePpm, double blurPpm)
    {
        const double mostBlurInCells = 3;

        // Twice as many split more ions, on what alignment leaves of a drift, than they parted.
        const int fineCells = 2 * UsualCells;
        return blurPpm <= mostBlurInCells * tolerancePpm / fineCells ? fineCells : UsualCells;
    }

    /// <summary>The tolerance's half-width at an m/z.</summary>
    public double DaltonsAt(double mz) => Tolerance.DaltonsAt(mz, scanSpacing);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CellAt(double mz)
    {
        var topBits = BitConverter.DoubleToInt64Bits(mz) >> DroppedBits;
        var piece = (int)Math.Clamp(topBits - firstPiece, 0, PieceCount - 1);
        return mz <= LowestMz ? 0 : CellAlong(piece, mz);
    }

    public double MzAt(double cell)
    {
        var piece = Math.Max(0, MzSearch.FirstAtLeast(startCell, cell) - 1);
        return startMz[piece] + ((cell - startCell[piece]) / cellsPerDalton[piece]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CellAlong(int piece, double mz) =>
        startCell[piece] + ((mz - startMz[piece]) * cellsPerDalton[piece]);
}
