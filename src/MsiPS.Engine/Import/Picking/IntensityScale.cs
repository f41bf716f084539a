using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>The range of one spectrum's stored intensities, and whether they are counts.</summary>
/// <param name="Largest">The highest point.</param>
/// <param name="Smallest">The lowest point above zero.</param>
/// <param name="CountSize">The intensity of one ion, where a detector counts them; else 0.</param>
internal readonly record struct IntensityScale(float Largest, float Smallest, float CountSize)
{
    /// <summary>Counts show in their lowest two values, which many points share.</summary>
    [MethodImpl(Jit.Optimized)]
    public static IntensityScale Measure(ReadOnlySpan<float> intensity)
    {
        const double leastShare = 0.05;
        const int leastRepeats = 8;
        float largest = 0, smallest = float.MaxValue, second = float.MaxValue;
        int positive = 0, repeats = 0;
        foreach (var value in intensity)
        {
            if (value > 0)
            {
                positive++;
                largest = value > largest ? value : largest;
                if (value < second)
                {
                    (smallest, second, repeats) = value < smallest ? (value, smallest, 1)
                        : value == smallest ? (smallest, second, repeats + 1)
                        : (smallest, value, repeats);
                }
            }
        }

        var areCounts = repeats >= Math.Max(leastRepeats, leastShare * positive) && second <= 4 * smallest;
        return new(largest, smallest, areCounts ? Math.Min(smallest, second - smallest) : 0);
    }
}
