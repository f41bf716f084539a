using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Transforms;

namespace MsiPS.Tests.Numerics;

public class PcaTests
{
    [Fact]
    public void Scores_of_rms_normalised_spectra_match_the_reference_up_to_sign()
    {
        var matrix = Shared.Matrix("golden/similarity");
        var work = new Work();
        var scales = Array.ConvertAll(Normalization.Divisors(matrix, NormalizationMethod.Rms, work), rms => 1 / rms);
        var rows = Shared.Rows("golden/similarity/scores.csv");
        var normalised = Normalization.Apply(matrix, NormalizationMethod.Rms, work);
        Points[] routes = [Points.OfPixels(matrix, work, pixelScales: scales), Points.OfPixels(normalised, work)];
        Assert.All(routes, points => Assert.All(Pca.Decompose(points, 5, work), (component, i) =>
        {
            double[] expected = [.. rows.Select(row => Shared.Number(row[$"PC{i + 1}"]))];
            var sign = Math.Sign(expected[0] * component.Scores[0]);
            var errors = expected.Select((score, pixel) => Math.Abs(score - (sign * component.Scores[pixel])));
            Assert.InRange(errors.Max(), 0, 2e-5);
        }));
    }

    /// <summary>
    /// Cosines of different frequencies are orthogonal, so data made of their products have exactly these components.
    /// </summary>
    [Theory]
    [InlineData(1500, 300, 0.998)]
    [InlineData(90, 2500, 0.99)]
    [InlineData(700, 130, 0.1)]
    [InlineData(40, 7, 0.8)]
    public void Known_components_are_found_in_tall_wide_flat_and_steep_data(int pixels, int ions, double decay)
    {
        var rank = Math.Min(pixels, ions) - 1;
        var left = Cosines(pixels, rank);
        var right = Cosines(ions, rank);
        double[] sizes = [.. left.Select((_, k) => 1000 * Math.Pow(decay, k))];
        var matrix = Matrices.Of([.. Enumerable.Range(100, ions).Select(mz => (double)mz)], pixels, (pixel, ion) =>
        {
            double sum = 0.5;
            for (var k = 0; k < sizes.Length; k++)
            {
                sum += sizes[k] * left[k][pixel] * right[k][ion];
            }

            return sum;
        });
        var components = Pca.Decompose(Points.OfPixels(matrix, new Work()), 5, new Work());
        Assert.Equal(5, components.Length);
        Assert.All(components, (component, k) =>
        {
            Assert.Equal(1, component.Variance * (pixels - 1) / (sizes[k] * sizes[k]), 1e-3);
            Assert.Equal(1, Math.Abs(component.Loadings.Zip(right[k], (a, b) => a * b).Sum()), 1e-5);
            Assert.Equal(1, Math.Abs(component.Scores.Zip(left[k], (a, b) => a * b).Sum()) / sizes[k], 1e-3);
        });
    }

    [Fact]
    public void The_result_is_the_same_on_disk_and_at_any_thread_limit()
    {
        var random = new SeededRandom(3);
        double[] axis = [.. Enumerable.Range(100, 40).Select(mz => (double)mz)];
        var matrix = Matrices.Of(axis, 9001, (_, ion) => (ion + 1) * random.NextDouble());
        float[][] Scores(PeakMatrix each, Work work) =>
            [.. Pca.Decompose(Points.OfPixels(each, work), 3, work).Select(component => component.Scores)];
        Assert.Equal(
            Scores(matrix, new Work { ThreadLimit = 1 }),
            Scores(matrix.OnDisk(), new Work { ThreadLimit = 5 }));
    }

    [Theory]
    [InlineData(1e-25)]
    [InlineData(1e25)]
    public void Points_on_a_line_have_one_component_whose_largest_loading_is_positive(double unit)
    {
        var matrix = Matrices.Of([100, 200, 300], 5, (pixel, ion) =>
            unit * new[] { 3 * pixel, 16 - (4 * pixel), 7 }[ion]);
        var component = Assert.Single(Pca.Decompose(Points.OfPixels(matrix, new Work()), 3, new Work()));
        Assert.Equal([-0.6, 0.8, 0], component.Loadings.Select(loading => Math.Round(loading, 5)));
        Assert.Equal([10, 5, 0, -5, -10], component.Scores.Select(score => Math.Round(score / unit, 4) + 0));
    }

    [Fact]
    public void Standardised_ions_count_alike_and_a_constant_one_not_at_all()
    {
        var matrix = Matrices.Of([100, 200, 300], 5, (pixel, ion) => new[] { pixel, 1000 * pixel, 0.1 }[ion]);
        var points = Points.OfPixels(matrix, new Work(), standardize: true);
        var component = Assert.Single(Pca.Decompose(points, 2, new Work()));
        Assert.Equal([0.7071, 0.7071, 0], component.Loadings.Select(loading => Math.Round(loading, 4)));
        Assert.Equal(2, component.Variance, 1e-5);
    }

    private static double[][] Cosines(int length, int count) =>
    [
        .. Enumerable.Range(1, count).Select(k => Enumerable.Range(0, length)
            .Select(i => Math.Sqrt(2.0 / length) * Math.Cos(Math.PI * k * (i + 0.5) / length))
            .ToArray()),
    ];
}
