using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>The range of one spectrum's stored intensities, and whether they are counts.</summary>
/// <param name="Largest">The highest point.</param>
/// <param name="Smallest">The lowest point above zero.</param>
/// <param name="CountSize">The intensity of one ion, where a detector counts them; else 0.</param>
internal readonly record struct IntensityScale(float Largest, float Smallest, float CountSize)
{
    /// <summary>Many points of a count share the lowest value. In analogue data, only a few do by rounding.</summary>
    private const double LeastRepeatShare = 0.05;
    private const int LeastRepeats = 8;

    /// <summary>Two counts are twice one. A next value far above that shows a constant floor, not a count.</summary>
    private const int MostSecondToSmallest = 4;

    /// <summary>A converter may leave out the lowest few counts. A lowest value above these is a baseline.</summary>
    private const int MostCountsInSmallest = 8;

    /// <summary>
    /// The least that a counting detector recorded: one ion, or the few that clear a threshold. Its background scatters
    /// in steps of this size. 0 for other data.
    /// </summary>
    public float EventSize => Smallest <= MostCountsInSmallest * CountSize ? Smallest : 0;

    /// <summary>Counts show in their lowest two values.</summary>
    [MethodImpl(Jit.Optimized)]
    public static IntensityScale Measure(ReadOnlySpan<float> intensity)
    {
        float largest = 0;
        var smallest = float.MaxValue;
        var second = float.MaxValue;
        var positiveCount = 0;
        var repeatsOfSmallest = 0;
        foreach (var value in intensity)
        {
            if (value > 0)
            {
                positiveCount++;
                if (value > largest)
                {
                    largest = value;
                }

                if (value < smallest)
                {
                    second = smallest;
                    smallest = value;
                    repeatsOfSmallest = 1;
                }
                else if (value == smallest)
                {
                    repeatsOfSmallest++;
                }
                else if (value < second)
                {
                    second = value;
                }
            }
        }

        var isSmallestCommon = repeatsOfSmallest >= Math.Max(LeastRepeats, LeastRepeatShare * positiveCount);
        var areCounts = isSmallestCommon && second <= MostSecondToSmallest * smallest;
        var countSize = areCounts ? Math.Min(smallest, second - smallest) : 0;
        return new IntensityScale(largest, smallest, countSize);
    }
}
