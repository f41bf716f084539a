using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Numerics;

public class StatisticsTests
{
    [Fact]
    public void Quantiles_equal_interpolation_in_the_sorted_values()
    {
        var random = new SeededRandom(3);
        for (var count = 1; count < 200; count++)
        {
            var values = Enumerable.Range(0, count).Select(_ => (double)random.Next(20)).ToArray();
            var sorted = values.Order().ToArray();
            foreach (var fraction in new[] { 0, 0.1, 0.5, 0.99, 1 })
            {
                var at = fraction * (count - 1);
                var expected = sorted[(int)at] + ((at - (int)at) * (sorted[(int)Math.Ceiling(at)] - sorted[(int)at]));
                Assert.Equal(expected, Quantiles.At(values, fraction), 1e-12);
            }
        }
    }

    /// <summary>Quantiles rely on how MathNet leaves an array, which it does not document.</summary>
    [Fact]
    public void A_quantile_in_place_keeps_the_values_and_puts_the_one_below_at_its_rank()
    {
        var random = new SeededRandom(4);
        for (var count = 1; count < 200; count++)
        {
            foreach (var fraction in new[] { 0, 0.004, 0.25, 0.5, 0.99, 1 })
            {
                float[] values = [.. Enumerable.Range(0, count).Select(_ => (float)random.NextGaussian())];
                float[] sorted = [.. values.Order()];
                var position = fraction * (count - 1);
                var rank = (int)position;
                double below = sorted[rank];
                double above = sorted[(int)Math.Ceiling(position)];

                Assert.Equal(below + ((position - rank) * (above - below)), Quantiles.InPlace(values, fraction));
                Assert.Equal(sorted[rank], values[rank]);
                Assert.Equal(sorted, values.Order());
            }
        }
    }

    [Fact]
    public void Quantiles_rank_NaN_lowest_and_infinity_highest()
    {
        Assert.Equal(1.5, Quantiles.Median([2, double.NaN, 3, 1]));
        Assert.Equal(2, Quantiles.Median([double.PositiveInfinity, 2, 1]));
        Assert.Equal(double.PositiveInfinity, Quantiles.At([double.PositiveInfinity, 2, 1], 1));
        Assert.Equal(double.NaN, Quantiles.Median([]));
    }

    [Fact]
    public void A_long_sum_keeps_its_digits() =>
        Assert.Equal(1_000_003.0 * 0.1f, Sums.Total([.. Enumerable.Repeat(0.1f, 1_000_003)]), 1e-6);

    [Fact]
    public void Pearson_follows_its_formula_and_is_zero_for_a_constant()
    {
        Assert.Equal(0.8, Sums.Pearson([1, 2, 3, 4, 5], [2, 1, 4, 3, 5]), 1e-12);
        Assert.Equal(0, Sums.Pearson([0.1f, 0.1f, 0.1f], [1, 2, 3]));
    }

    [Fact]
    public void Gaussian_numbers_have_mean_zero_and_unit_variance()
    {
        var random = new SeededRandom(1);
        var values = Enumerable.Range(0, 100_000).Select(_ => random.NextGaussian()).ToArray();
        Assert.Equal(0, values.Average(), 0.01);
        Assert.Equal(1, values.Average(value => value * value), 0.02);
    }
}
