using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>Measures m/z in cells, of which a fixed number make one tolerance everywhere, whatever the tolerance's unit.</summary>
internal sealed class ToleranceAxis
{
    public const int CellsPerTolerance = 4;

    /// <summary>The axis is straight in pieces of 1/64 octave, so the top bits of an m/z name its piece and no logarithm is needed.</summary>
    private const int DroppedBits = 46;
    private const double LowestMz = 0.0625;
    private const int PieceCount = 28 * 64;

    private readonly long firstPiece = BitConverter.DoubleToInt64Bits(LowestMz) >> DroppedBits;
    private readonly double[] startMz = new double[PieceCount];
    private readonly double[] startCell = new double[PieceCount];
    private readonly double[] cellsPerDalton = new double[PieceCount];

    public ToleranceAxis(MassTolerance tolerance, MzCurve? scanSpacing)
    {
        Tolerance = tolerance;
        DaltonsAt = mz => tolerance.DaltonsAt(mz, scanSpacing);
        for (var piece = 0; piece < PieceCount; piece++)
        {
            startMz[piece] = BitConverter.Int64BitsToDouble((firstPiece + piece) << DroppedBits);
            cellsPerDalton[piece] = CellsPerTolerance / DaltonsAt(startMz[piece]);
            startCell[piece] = piece == 0 ? 0 : startCell[piece - 1] + ((startMz[piece] - startMz[piece - 1]) * cellsPerDalton[piece - 1]);
        }
    }

    public MassTolerance Tolerance { get; }

    /// <summary>The tolerance's half-width at an m/z.</summary>
    public Func<double, double> DaltonsAt { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CellAt(double mz)
    {
        var piece = (int)Math.Clamp((BitConverter.DoubleToInt64Bits(mz) >> DroppedBits) - firstPiece, 0, PieceCount - 1);
        return mz <= LowestMz ? 0 : startCell[piece] + ((mz - startMz[piece]) * cellsPerDalton[piece]);
    }

    public double MzAt(double cell)
    {
        var piece = Math.Max(0, MzSearch.FirstAtLeast(startCell, cell) - 1);
        return startMz[piece] + ((cell - startCell[piece]) / cellsPerDalton[piece]);
    }
}
