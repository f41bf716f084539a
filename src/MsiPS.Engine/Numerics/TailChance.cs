using MathNet.Numerics;

namespace MsiPS.Engine.Numerics;

/// <summary>The chance of a count at least as high as the one that was seen.</summary>
internal static class TailChance
{
    public static double OfBinomial(int count, int trials, double rate) =>
        count <= 0 ? 1 : SpecialFunctions.BetaRegularized(count, trials - count + 1, rate);

    public static double OfPoisson(int count, double expected) =>
        count <= 0 ? 1 : SpecialFunctions.GammaLowerRegularized(count, expected);
}
