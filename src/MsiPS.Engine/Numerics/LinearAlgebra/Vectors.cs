using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>Arithmetic on vectors of doubles.</summary>
/// <remarks>
/// TensorPrimitives has no doubles on .NET Framework. On 50,000 values, MathNet's dot product takes 4.0 times as long,
/// and its scaled addition 2.1 times.
/// </remarks>
internal static class Vectors
{
    [MethodImpl(Jit.Optimized)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var xVectors = MemoryMarshal.Cast<double, Vector<double>>(x);
        var yVectors = MemoryMarshal.Cast<double, Vector<double>>(y);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < xVectors.Length; i++)
        {
            sums += xVectors[i] * yVectors[i];
        }

        var sum = Vector.Dot(sums, Vector<double>.One);
        for (var i = xVectors.Length * Vector<double>.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    public static double Length(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    [MethodImpl(Jit.Optimized)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> values, double factor)
    {
        var targetVectors = MemoryMarshal.Cast<double, Vector<double>>(target);
        var valueVectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var factors = new Vector<double>(factor);
        for (var i = 0; i < valueVectors.Length; i++)
        {
            targetVectors[i] += valueVectors[i] * factors;
        }

        for (var i = valueVectors.Length * Vector<double>.Count; i < values.Length; i++)
        {
            target[i] += values[i] * factor;
        }
    }

    [MethodImpl(Jit.Optimized)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<float> values, double factor)
    {
        var targetVectors = MemoryMarshal.Cast<double, Vector<double>>(target);
        var valueVectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        var factors = new Vector<double>(factor);
        for (var i = 0; i < valueVectors.Length; i++)
        {
            Vector.Widen(valueVectors[i], out var low, out var high);
            targetVectors[2 * i] += low * factors;
            targetVectors[(2 * i) + 1] += high * factors;
        }

        for (var i = valueVectors.Length * Vector<float>.Count; i < values.Length; i++)
        {
            target[i] += values[i] * factor;
        }
    }
}
