using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>
/// The float32 matrix product on one thread: a strip of eight rows by one vector stays in registers while the cache
/// serves the rest.
/// </summary>
/// <remarks>
/// On one thread, MathNet's managed product takes 44 to 48 times as long at the sizes of PCA, k-means and UMAP. Its
/// faster providers are native code, which the module must not need.
/// </remarks>
internal static unsafe class MatrixProduct
{
    /// <summary>Their vectors fit the first-level cache, and short sums lose fewer digits.</summary>
    private const int TermsAtOnce = 256;

    /// <summary>The one operation that the kernel needs of a vector type.</summary>
    private interface ILanes<T>
        where T : unmanaged
    {
        T AddProduct(T sum, float factor, T values);
    }

    /// <summary>
    /// Multiplies a left table of rows × inner by a right one of inner × columns. The product's padding is overwritten.
    /// </summary>
    public static void Multiply(FloatTable left, FloatTable right, FloatTable product, int rows, int inner, int columns)
    {
        var rowsFit = rows <= Math.Min(left.Rows, product.Rows);
        var innerFits = inner <= Math.Min(left.Stride, right.Rows);
        var columnsFit = columns <= Math.Min(right.Stride, product.Stride);
        if (!rowsFit || !innerFits || !columnsFit)
        {
            throw new ArgumentException("The tables are smaller than the product.");
        }

        product.Cells.Slice(0, FloatTable.RoundUp(rows, FloatTable.RowMultiple) * product.Stride).Clear();
#if NET
        if (Avx512F.IsSupported)
        {
            Multiply<Vector512<float>, WideLanes>(left, right, product, rows, inner, columns);
            return;
        }
#endif
        Multiply<Vector<float>, PortableLanes>(left, right, product, rows, inner, columns);
    }

    [MethodImpl(Jit.Optimized)]
    private static void Multiply<T, TLanes>(
        FloatTable left, FloatTable right, FloatTable product, int rows, int inner, int columns)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        var laneCount = sizeof(T) / sizeof(float);
        fixed (float* leftCells = left.Cells, rightCells = right.Cells, productCells = product.Cells)
        {
            for (var term = 0; term < inner; term += TermsAtOnce)
            {
                for (var column = 0; column < columns; column += laneCount)
                {
                    for (var row = 0; row < rows; row += FloatTable.RowMultiple)
                    {
                        AddStrip<T, TLanes>(
                            leftCells + (row * left.Stride) + term,
                            left.Stride,
                            rightCells + (term * right.Stride) + column,
                            right.Stride,
                            productCells + (row * product.Stride) + column,
                            product.Stride,
                            Math.Min(TermsAtOnce, inner - term));
                    }
                }
            }
        }
    }

    /// <summary>Adds some terms to eight rows of the product. Each row's sum is a local, to get a register.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void AddStrip<T, TLanes>(
        float* left, long leftStride, float* right, long rightStride, float* product, long productStride, int terms)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        TLanes lanes = default;
        T sum0 = default;
        T sum1 = default;
        T sum2 = default;
        T sum3 = default;
        T sum4 = default;
        T sum5 = default;
        T sum6 = default;
        T sum7 = default;

        // Two pointers and three offsets reach all eight rows.
        var row0 = left;
        var row4 = left + (4 * leftStride);
        var twoRows = 2 * leftStride;
        var threeRows = 3 * leftStride;
        for (var end = left + terms; row0 < end; row0++, row4++, right += rightStride)
        {
            var values = *(T*)right;
            sum0 = lanes.AddProduct(sum0, row0[0], values);
            sum1 = lanes.AddProduct(sum1, row0[leftStride], values);
            sum2 = lanes.AddProduct(sum2, row0[twoRows], values);
            sum3 = lanes.AddProduct(sum3, row0[threeRows], values);
            sum4 = lanes.AddProduct(sum4, row4[0], values);
            sum5 = lanes.AddProduct(sum5, row4[leftStride], values);
            sum6 = lanes.AddProduct(sum6, row4[twoRows], values);
            sum7 = lanes.AddProduct(sum7, row4[threeRows], values);
        }

        Add<T, TLanes>(product, sum0);
        Add<T, TLanes>(product + productStride, sum1);
        Add<T, TLanes>(product + (2 * productStride), sum2);
        Add<T, TLanes>(product + (3 * productStride), sum3);
        Add<T, TLanes>(product + (4 * productStride), sum4);
        Add<T, TLanes>(product + (5 * productStride), sum5);
        Add<T, TLanes>(product + (6 * productStride), sum6);
        Add<T, TLanes>(product + (7 * productStride), sum7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T, TLanes>(float* target, T values)
        where T : unmanaged
        where TLanes : struct, ILanes<T> => *(T*)target = default(TLanes).AddProduct(*(T*)target, 1, values);

    private readonly struct PortableLanes : ILanes<Vector<float>>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> AddProduct(Vector<float> sum, float factor, Vector<float> values)
        {
#if NET
            if (Fma.IsSupported && Vector<float>.Count == Vector256<float>.Count)
            {
                return Fma.MultiplyAdd(values.AsVector256(), Vector256.Create(factor), sum.AsVector256()).AsVector();
            }
#endif
            return sum + (new Vector<float>(factor) * values);
        }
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
