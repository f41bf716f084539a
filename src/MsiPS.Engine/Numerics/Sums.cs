using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Numerics;

/// <summary>Sums over float32 values, accumulated in doubles: a float32 total loses digits after a few thousand pixels.</summary>
internal static class Sums
{
    [MethodImpl(Jit.Optimized)]
    public static double Total(ReadOnlySpan<float> values)
    {
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        Vector<double> low = default, high = default;
        foreach (var vector in vectors)
        {
            Vector.Widen(vector, out var a, out var b);
            low += a;
            high += b;
        }

        var sum = Vector.Dot(low + high, Vector<double>.One);
        for (var i = vectors.Length * Vector<float>.Count; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    public static double OfProducts(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        var xs = MemoryMarshal.Cast<float, Vector<float>>(x);
        var ys = MemoryMarshal.Cast<float, Vector<float>>(y);
        Vector<double> low = default, high = default;
        for (var i = 0; i < xs.Length; i++)
        {
            Vector.Widen(xs[i], out var xLow, out var xHigh);
            Vector.Widen(ys[i], out var yLow, out var yHigh);
            low += xLow * yLow;
            high += xHigh * yHigh;
        }

        var sum = Vector.Dot(low + high, Vector<double>.One);
        for (var i = xs.Length * Vector<float>.Count; i < x.Length; i++)
        {
            sum += (double)x[i] * y[i];
        }

        return sum;
    }

    /// <summary>Pearson's correlation; 0 where either side is constant.</summary>
    public static double Pearson(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        const double roundingShare = 1e-12;
        double sumX = Total(x), sumY = Total(y), squaresX = OfProducts(x, x), squaresY = OfProducts(y, y);
        double spreadX = squaresX - (sumX * sumX / x.Length), spreadY = squaresY - (sumY * sumY / x.Length);
        return spreadX > squaresX * roundingShare && spreadY > squaresY * roundingShare
            ? Math.Clamp((OfProducts(x, y) - (sumX * sumY / x.Length)) / Math.Sqrt(spreadX * spreadY), -1, 1)
            : 0;
    }
}
