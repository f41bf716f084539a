using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Quality;

/// <summary>The binomial tests by which a check's count must beat chance.</summary>
internal static class Chance
{
    /// <summary>
    /// For all tests of one check together. Several checks then stay within one false alarm in twenty.
    /// </summary>
    public const double FalseAlarmRate = 0.01;

    /// <summary>
    /// The largest share of the pixels that is no evidence of more than a tolerated rate. It is near that rate in a
    /// large image, and lets one odd pixel pass in a small one.
    /// </summary>
    public static double LargestShare(int pixelCount, double toleratedRate)
    {
        // The tolerated rate is itself above that of a good run, so the usual 5% is strict enough.
        const double significance = 0.05;

        var count = (int)(toleratedRate * pixelCount);
        while (count < pixelCount && TailChance.OfBinomial(count + 1, pixelCount, toleratedRate) > significance)
        {
            count++;
        }

        return (double)count / pixelCount;
    }
}
