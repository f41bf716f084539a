using MsiPS.Engine.Evidence.Families;

namespace MsiPS.Tests.Evidence.Families;

public class RegularAxisTests
{
    private const double Carbon = 1.003355;
    private const double TwoHydrogens = 2.01565;

    [Theory, InlineData(0, 1), InlineData(0.05, 1), InlineData(0.3, 1), InlineData(0.05, 3), InlineData(0.3, 3)]
    public void The_recurring_gaps_of_lipid_series_are_no_bins(double scatterPpm, int adductCount)
    {
        foreach (var seed in Enumerable.Range(1, 50))
        {
            Assert.Null(RegularAxis.Adjacency(Lipids(new Random(seed), scatterPpm, adductCount)));
        }
    }

    [Fact]
    public void Resolved_lipids_that_share_their_image_are_no_twins()
    {
        var random = new Random(1);
        var matrix = Matrices.Of(
            Lipids(random, 0.05, 2), 200, (pixel, _) => (100 + pixel) * (1 + (0.1 * random.NextDouble())), 20);

        Assert.DoesNotContain(IonFamilies.Find(matrix, new Work()), member => member.Role == IonRole.Twin);
    }

    [Theory]
    [InlineData("Da", 2), InlineData("Da", 5), InlineData("ppm", 2), InlineData("ppm", 5), InlineData("time", 3)]
    [InlineData("ppm", 400)]
    public void Rounded_bins_are_found_with_the_empty_ones_left_out(string scale, int binsPerPeak)
    {
        double MzOf(int bin) => scale switch
        {
            "Da" => 300.005 + (bin / 70.0),
            "ppm" => 300 * Math.Pow(1 + 15e-6, bin),
            _ => Math.Pow(17 + (2e-4 * bin), 2),
        };

        foreach (var seed in Enumerable.Range(1, 10))
        {
            var random = new Random(seed);
            var starts = Enumerable.Range(0, 150).Select(_ => random.Next(50_000));
            int[] bins = [.. starts.SelectMany(start => Enumerable.Range(start, binsPerPeak)).Distinct().Order()];

            var adjacency = RegularAxis.Adjacency([.. bins.Select(bin => Math.Round(MzOf(bin), 4))]);

            Assert.Equal(bins.Zip(bins.Skip(1), (lower, upper) => upper == lower + 1), adjacency);
        }
    }

    /// <summary>Phosphatidylcholines with 0 to 5 double bonds as H, K and Na adducts, with four peaks each.</summary>
    private static double[] Lipids(Random random, double scatterPpm, int adductCount)
    {
        double[] saturated = [678.5068, 716.4627, 700.4888];
        var peaks =
            from first in saturated.Take(adductCount)
            from length in Enumerable.Range(0, 7)
            from bonds in Enumerable.Range(0, 6)
            from heavy in Enumerable.Range(0, 4)
            let mz = first + (28.0313 * length) - (TwoHydrogens * bonds) + (Carbon * heavy)
            select mz * (1 + (1e-6 * scatterPpm * ((2 * random.NextDouble()) - 1)));
        return [.. peaks.Order()];
    }
}
