using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>
/// The float32 matrix product on one thread: a strip of eight rows by one vector stays in registers while the cache serves the rest.
/// </summary>
internal static unsafe class MatrixProduct
{
    /// <summary>Terms summed at a time. Their vectors fit the first-level cache, and short sums lose fewer digits.</summary>
    private const int Depth = 256;

    private interface ILanes<T>
        where T : unmanaged
    {
        T AddProduct(T sum, float factor, T values);
    }

    /// <summary>Sets product to a · b, for a of rows × inner and b of inner × columns. The product's padding is overwritten.</summary>
    public static void Multiply(FloatTable a, FloatTable b, FloatTable product, int rows, int inner, int columns)
    {
        if (rows > Math.Min(a.Rows, product.Rows) || inner > Math.Min(a.Stride, b.Rows) || columns > Math.Min(b.Stride, product.Stride))
        {
            throw new ArgumentException("The tables are smaller than the product.");
        }

        product.Cells.Slice(0, FloatTable.RoundUp(rows, FloatTable.RowMultiple) * product.Stride).Clear();
#if NET
        if (Avx512F.IsSupported)
        {
            Multiply<Vector512<float>, WideLanes>(a, b, product, rows, inner, columns);
            return;
        }
#endif
        Multiply<Vector<float>, PortableLanes>(a, b, product, rows, inner, columns);
    }

    [MethodImpl(Jit.Optimized)]
    private static void Multiply<T, TLanes>(FloatTable a, FloatTable b, FloatTable product, int rows, int inner, int columns)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        fixed (float* left = a.Cells, right = b.Cells, result = product.Cells)
        {
            for (var term = 0; term < inner; term += Depth)
            {
                for (var column = 0; column < columns; column += sizeof(T) / sizeof(float))
                {
                    for (var row = 0; row < rows; row += FloatTable.RowMultiple)
                    {
                        AddStrip<T, TLanes>(
                            left + (row * a.Stride) + term,
                            a.Stride,
                            right + (term * b.Stride) + column,
                            b.Stride,
                            result + (row * product.Stride) + column,
                            product.Stride,
                            Math.Min(Depth, inner - term));
                    }
                }
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void AddStrip<T, TLanes>(float* a, long aStride, float* b, long bStride, float* c, long cStride, int terms)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        TLanes lanes = default;
        T s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
        long two = 2 * aStride, three = 3 * aStride;
        for (float* upper = a, lower = a + (4 * aStride), end = a + terms; upper < end; upper++, lower++, b += bStride)
        {
            var values = *(T*)b;
            s0 = lanes.AddProduct(s0, upper[0], values);
            s1 = lanes.AddProduct(s1, upper[aStride], values);
            s2 = lanes.AddProduct(s2, upper[two], values);
            s3 = lanes.AddProduct(s3, upper[three], values);
            s4 = lanes.AddProduct(s4, lower[0], values);
            s5 = lanes.AddProduct(s5, lower[aStride], values);
            s6 = lanes.AddProduct(s6, lower[two], values);
            s7 = lanes.AddProduct(s7, lower[three], values);
        }

        Add<T, TLanes>(c, s0);
        Add<T, TLanes>(c + cStride, s1);
        Add<T, TLanes>(c + (2 * cStride), s2);
        Add<T, TLanes>(c + (3 * cStride), s3);
        Add<T, TLanes>(c + (4 * cStride), s4);
        Add<T, TLanes>(c + (5 * cStride), s5);
        Add<T, TLanes>(c + (6 * cStride), s6);
        Add<T, TLanes>(c + (7 * cStride), s7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T, TLanes>(float* target, T values)
        where T : unmanaged
        where TLanes : struct, ILanes<T> => *(T*)target = default(TLanes).AddProduct(*(T*)target, 1, values);

    private readonly struct PortableLanes : ILanes<Vector<float>>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> AddProduct(Vector<float> sum, float factor, Vector<float> values) =>
#if NET
            Fma.IsSupported && Vector<float>.Count == Vector256<float>.Count
                ? Fma.MultiplyAdd(values.AsVector256(), Vector256.Create(factor), sum.AsVector256()).AsVector() :
#endif
            sum + (new Vector<float>(factor) * values);
    }

#if NET
    private readonly struct WideLanes : ILanes<Vector512<float>>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<float> AddProduct(Vector512<float> sum, float factor, Vector512<float> values) =>
            Avx512F.FusedMultiplyAdd(values, Vector512.Create(factor), sum);
    }
#endif
}
