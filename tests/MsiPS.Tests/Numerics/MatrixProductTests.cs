using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Tests.Numerics;

public class MatrixProductTests
{
    /// <summary>
    /// Small whole numbers, whose sums float32 holds exactly. The tables are larger than the product, and full of stale
    /// values.
    /// </summary>
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(9, 257, 17)]
    [InlineData(70, 600, 33)]
    public void The_product_is_exact_at_sizes_that_fit_no_block(int rows, int inner, int columns)
    {
        var random = new SeededRandom(1);
        double[] Row(int width) => [.. Enumerable.Range(0, width + 5).Select(_ => random.Next(19) - 9.0)];
        double[][] Filled(int height, int width) => [.. Enumerable.Range(0, height + 5).Select(_ => Row(width))];
        var a = Filled(rows, inner);
        var b = Filled(inner, columns);
        float Expected(int row, int column) =>
            (float)Enumerable.Range(0, inner).Sum(term => a[row][term] * b[term][column]);

        var product = FloatTable.OfRows(Filled(rows, columns));
        MatrixProduct.Multiply(FloatTable.OfRows(a), FloatTable.OfRows(b), product, rows, inner, columns);
        Assert.All(Enumerable.Range(0, rows), row => Assert.Equal(
            Enumerable.Range(0, columns).Select(column => Expected(row, column)),
            product.Row(row, columns).ToArray()));
    }
}
