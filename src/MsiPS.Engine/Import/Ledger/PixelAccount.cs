using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Ledger;

/// <summary>Where one pixel's peaks went. Each counts by its height, times its width in a profile.</summary>
internal struct PixelAccount
{
    public double All;
    public double Stray;
    public double Rare;
    public double OutOfRange;

    /// <summary>The part of <see cref="Stray"/> in peaks that are too high to be noise.</summary>
    public double StrongStray;

    public Peak HighestStray;
    public Peak HighestRare;

    /// <summary>How many of the matrix's ions the pixel has.</summary>
    public int IonCount;

    /// <summary>Exactly zero in a pixel without ions, where the difference would leave a rounding error.</summary>
    public readonly double Kept => IonCount == 0 ? 0 : All - Stray - Rare - OutOfRange;
}
