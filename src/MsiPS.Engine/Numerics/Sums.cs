using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Numerics;

/// <summary>
/// Sums over float32 values, accumulated in doubles: a float32 total loses digits after a few thousand pixels.
/// </summary>
/// <remarks>
/// TensorPrimitives adds float32 values in float32. MathNet's Pearson correlation takes 7.6 times as long on 50,000
/// pixels, once they are doubles.
/// </remarks>
internal static class Sums
{
    /// <summary>Squared deviations below this share of the squared values are rounding.</summary>
    private const double RoundingShare = 1e-12;

    [MethodImpl(Jit.Optimized)]
    public static double Total(ReadOnlySpan<float> values)
    {
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        var lowSums = Vector<double>.Zero;
        var highSums = Vector<double>.Zero;
        foreach (var vector in vectors)
        {
            Vector.Widen(vector, out var low, out var high);
            lowSums += low;
            highSums += high;
        }

        var sum = Vector.Dot(lowSums + highSums, Vector<double>.One);
        for (var i = vectors.Length * Vector<float>.Count; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    public static double OfProducts(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        var xVectors = MemoryMarshal.Cast<float, Vector<float>>(x);
        var yVectors = MemoryMarshal.Cast<float, Vector<float>>(y);
        var lowSums = Vector<double>.Zero;
        var highSums = Vector<double>.Zero;
        for (var i = 0; i < xVectors.Length; i++)
        {
            Vector.Widen(xVectors[i], out var xLow, out var xHigh);
            Vector.Widen(yVectors[i], out var yLow, out var yHigh);
            lowSums += xLow * yLow;
            highSums += xHigh * yHigh;
        }

        var sum = Vector.Dot(lowSums + highSums, Vector<double>.One);
        for (var i = xVectors.Length * Vector<float>.Count; i < x.Length; i++)
        {
            sum += (double)x[i] * y[i];
        }

        return sum;
    }

    /// <summary>Pearson's correlation; 0 where either side is constant.</summary>
    public static double Pearson(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        var sumX = Total(x);
        var sumY = Total(y);
        var squaresX = OfProducts(x, x);
        var squaresY = OfProducts(y, y);

        // Σ(x − mean x)(y − mean y) = Σxy − ΣxΣy / n, and likewise for each side with itself.
        var centredSquaresX = squaresX - (sumX * sumX / x.Length);
        var centredSquaresY = squaresY - (sumY * sumY / x.Length);
        var bothVary = centredSquaresX > squaresX * RoundingShare && centredSquaresY > squaresY * RoundingShare;
        if (!bothVary)
        {
            return 0;
        }

        var centredProducts = OfProducts(x, y) - (sumX * sumY / x.Length);
        return Math.Clamp(centredProducts / Math.Sqrt(centredSquaresX * centredSquaresY), -1, 1);
    }

    /// <summary>Adds in ascending order, so that the result does not depend on the order of the values.</summary>
    public static double InAnyOrder(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Sum();
    }
}
