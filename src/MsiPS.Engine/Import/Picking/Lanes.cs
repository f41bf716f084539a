using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Vectors at any address. .NET Framework cannot make one from a span.</summary>
internal static unsafe class Lanes
{
    /// <summary>0, 1, 2 and so on.</summary>
    public static Vector<float> Indices { get; } =
        new([.. Enumerable.Range(0, Vector<float>.Count).Select(lane => (float)lane)], 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Load(float* source) => Unsafe.ReadUnaligned<Vector<float>>(source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(float* destination, Vector<float> values) => Unsafe.WriteUnaligned(destination, values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(double* destination, Vector<double> values) =>
        Unsafe.WriteUnaligned(destination, Unsafe.ReadUnaligned<Vector<double>>(destination) + values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector<float> values) => Vector.Dot(values, Vector<float>.One);
}
