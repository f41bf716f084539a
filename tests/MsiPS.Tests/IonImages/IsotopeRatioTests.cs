using MsiPS.Engine.IonImages;

namespace MsiPS.Tests.IonImages;

public class IsotopeRatioTests
{
    /// <summary>Four ions rise to the right, two rise downwards, and two are empty.</summary>
    private static readonly IonImageClustering Analysis = Matrices.Of(
        [100, 101.003, 200, 201.011, 300, 301.003, 400, 401.003],
        64,
        (pixel, ion) => ion switch { 0 or 1 or 2 or 4 => (pixel % 8) * (ion + 1), 3 or 5 => pixel / 8, _ => 0 },
        width: 8).Grouped();

    [Theory]
    [InlineData(null, 0.85, 1, 1.0)]
    [InlineData(null, -1, 4, 1 / 4.0)]
    [InlineData("5ppm", -1, 3, 1 / 3.0)]
    public void The_ratio_is_the_share_of_pairs_kept_together_over_its_expectation(
        string? tolerance, double correlation, int pairs, double fraction)
    {
        var work = new Work();
        var reach = tolerance is null ? null : MassTolerance.Parse(tolerance);
        var ratio = new IsotopePairs(reach, correlation).Measure(Analysis, work);

        const double expected = ((4 * 3) + (2 * 1)) / (8.0 * 7);
        Assert.Equal(
            (pairs, fraction, expected, fraction / expected),
            (ratio.PairCount, ratio.Fraction, ratio.ExpectedFraction, ratio.Ratio));
        Assert.Equal((0.25, 2), (ratio.NoiseFraction, ratio.MeaningfulClusterCount));
        Assert.Equal(["FewIsotopePairs", "NoiseInflatesRatio"], work.WarningIds());
    }

    [Fact]
    public void Without_pairs_there_is_no_ratio_and_a_lone_ion_is_no_meaningful_cluster()
    {
        var work = new Work();
        var ratio = new IsotopePairs().Measure(Scenes.Of(8, 8, (x, _) => x, (x, _) => x, (_, y) => y).Grouped(), work);
        Assert.Equal((null, null, 1), (ratio.Ratio, ratio.Fraction, ratio.MeaningfulClusterCount));
        Assert.Equal(["NoIsotopePairs"], work.WarningIds());
    }

    [Fact]
    public void The_bladder_has_13_pairs_which_smoothing_keeps_together_more_often()
    {
        var bladder = Shared.Matrix("data/bladder-dhb");
        var regular = Ratio(IonImageRepresentation.Regular);
        var smoothed = Ratio(IonImageRepresentation.Smoothed);
        Assert.Equal(13, regular.PairCount);
        Assert.InRange(regular.Ratio!.Value, 2, smoothed.Ratio!.Value);

        RelativeIsotopeRatio Ratio(IonImageRepresentation kind)
        {
            var clustering = bladder.Grouped(new() { Count = 10 }, new() { Kind = kind });
            return new IsotopePairs(MinimumCorrelation: -1).Measure(clustering, new Work());
        }
    }
}
