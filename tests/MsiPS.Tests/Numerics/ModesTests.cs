using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Tests.Scenes;

namespace MsiPS.Tests.Numerics;

public class ModesTests
{
    private static readonly DensityValley Valley = new(MostDensityShare: 0.7, LeastEvidence: 6);

    private readonly Dice dice = new(1);

    [Fact]
    public void Bell_shaped_flat_and_skewed_clouds_have_one_mode()
    {
        Func<double>[] shapes = [dice.Normal, dice.Uniform, dice.Exponential, () => dice.LogNormal(1)];

        Assert.All(shapes, shape => Assert.Equal([2000], Sizes(2000, _ => [shape(), shape(), shape()])));
    }

    [Fact]
    public void A_tiny_cloud_beside_a_long_one_is_a_mode()
    {
        Assert.Equal([15, 1985], Sizes(2000, i => [10 * dice.Normal(), dice.Normal() + (i < 15 ? 20 : 0)]));
    }

    [Fact]
    public void There_may_be_more_modes_than_first_clusters()
    {
        var sizes = Sizes(3000, i => [dice.Normal() + (i % 6 * 20), dice.Normal() + (i / 6 % 5 * 20)]);

        Assert.Equal(Enumerable.Repeat(100, 30), sizes);
    }

    private static int[] Sizes(int count, Func<int, double[]> point)
    {
        var modes = Modes.Find([.. Enumerable.Range(0, count).Select(point)], Valley, seed: 1, new Work());
        return [.. modes.Select(mode => mode.Count).Order()];
    }
}
