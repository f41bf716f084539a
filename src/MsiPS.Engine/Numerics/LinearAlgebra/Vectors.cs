using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>
/// Arithmetic on vectors of doubles. TensorPrimitives has no doubles on .NET Framework, and its sums depend on where an array happens to lie.
/// </summary>
internal static class Vectors
{
    [MethodImpl(Jit.Optimized)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < xs.Length; i++)
        {
            sums += xs[i] * ys[i];
        }

        var sum = Vector.Dot(sums, Vector<double>.One);
        for (var i = xs.Length * Vector<double>.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    public static double Length(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    [MethodImpl(Jit.Optimized)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> values, double factor)
    {
        var to = MemoryMarshal.Cast<double, Vector<double>>(target);
        var from = MemoryMarshal.Cast<double, Vector<double>>(values);
        var factors = new Vector<double>(factor);
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += from[i] * factors;
        }

        for (var i = from.Length * Vector<double>.Count; i < values.Length; i++)
        {
            target[i] += values[i] * factor;
        }
    }

    [MethodImpl(Jit.Optimized)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<float> values, double factor)
    {
        var to = MemoryMarshal.Cast<double, Vector<double>>(target);
        var from = MemoryMarshal.Cast<float, Vector<float>>(values);
        var factors = new Vector<double>(factor);
        for (var i = 0; i < from.Length; i++)
        {
            Vector.Widen(from[i], out var low, out var high);
            to[2 * i] += low * factors;
            to[(2 * i) + 1] += high * factors;
        }

        for (var i = from.Length * Vector<float>.Count; i < values.Length; i++)
        {
            target[i] += values[i] * factor;
        }
    }
}
