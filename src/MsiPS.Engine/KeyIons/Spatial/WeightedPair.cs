using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>Two cells or two lines, and what the product of their values counts for in a variance.</summary>
internal readonly record struct WeightedPair(int First, int Second, double Weight)
{
    [MethodImpl(Jit.Optimized)]
    public static double SumOfProducts(List<WeightedPair> pairs, double[] values)
    {
        var sum = 0.0;
        foreach (var pair in pairs)
        {
            sum += pair.Weight * values[pair.First] * values[pair.Second];
        }

        return sum;
    }
}
