namespace MsiPS.Engine.Numerics;

/// <summary>
/// Rounds values to whole multiples of one power of two. Such values add without error in doubles, so their sum is the same in any order
/// and on any number of threads, up to 2²⁷ times the usual largest value.
/// </summary>
internal readonly struct SumGrid
{
    private const int BitsKept = 26;

    /// <param name="usualLargest">Above zero. Values are kept to 1.5e-8 of it.</param>
    public SumGrid(double usualLargest)
    {
        Step = Math.Pow(2, Math.Floor(Math.Log(usualLargest, 2)) - BitsKept);
        Rounder = 1.5 * (1L << 52) * Step;
    }

    public double Step { get; }

    /// <summary>So large that adding it drops the bits below the step.</summary>
    public double Rounder { get; }

    public double Round(double value) => value + Rounder - Rounder;
}
