namespace MsiPS.Engine.Numerics;

/// <summary>
/// Rounds values to whole multiples of one power of two. Such values add without error in doubles, so their sum is the
/// same in any order and on any number of threads, up to 2²⁷ times the usual largest value.
/// </summary>
internal readonly struct SumGrid
{
    /// <summary>Half a double's bits: more than a float32 has, and the other half leaves room for the sum.</summary>
    private const int BitsKept = 26;

    private const int FractionBitsOfDouble = 52;

    /// <param name="usualLargest">Above zero. Values are kept to 1.5e-8 of it.</param>
    public SumGrid(double usualLargest)
    {
        var leadingBit = Math.Floor(Math.Log(usualLargest, 2));
        Step = Math.Pow(2, leadingBit - BitsKept);

        // Doubles from 2⁵² to 2⁵³ steps lie one step apart. From the middle, negative values stay in that range too.
        Rounder = 1.5 * (1L << FractionBitsOfDouble) * Step;
    }

    public double Step { get; }

    /// <summary>So large that adding it drops the bits below the step.</summary>
    public double Rounder { get; }

    public double Round(double value) => value + Rounder - Rounder;
}
