using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Spectra;

namespace MsiPS.Tests.Evidence;

public class MassScaleTests
{
    /// <summary>Errors in ppm by true m/z, none of them written as the model writes it.</summary>
    private static readonly Dictionary<string, Func<double, double>> Errors = new()
    {
        ["none"] = _ => 0,
        ["ppm"] = _ => -130,
        ["daltons"] = mz => 0.075e6 / mz,
        ["falling daltons"] = mz => (0.06 - (0.05 * (mz - 150) / 850)) * 1e6 / mz,
        ["flight time"] = mz => 2500 / Math.Sqrt(mz),
        ["slope"] = mz => -20 + (40 * (mz - 150) / 850),
        ["bow"] = mz => 25 * Math.Sin(Math.PI * (mz - 150) / 850),
    };

    public static TheoryData<string> Shapes => [.. Errors.Keys];

    [Theory, MemberData(nameof(Shapes))]
    public void Finds_each_shape_where_two_thirds_of_the_ions_have_no_partner(string shape)
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            var shared = OrganicMasses(60, random);
            double[] references = [.. shared.Concat(OrganicMasses(120, random)).Order()];
            var measured = shared.Select(mz => Measure(mz, Errors[shape](mz) + Gaussian(random)));

            var fit = new MassScaleSearch(references)
                .Confirm([.. measured.Concat(OrganicMasses(120, random)).Order()], new Work());

            Assert.NotNull(fit);
            var left = shared.Select(mz => 1e6 * (fit.Error.Corrected(Measure(mz, Errors[shape](mz))) - mz) / mz);
            Assert.InRange(Math.Sqrt(left.Average(ppm => ppm * ppm)), 0, 1);
        }
    }

    [Theory, InlineData(8), InlineData(60), InlineData(250)]
    public void Unrelated_lists_give_no_fit(int count)
    {
        var fits = Enumerable.Range(0, 20).Select(seed => new Random(seed)).Select(random =>
            new MassScaleSearch(OrganicMasses(count, random)).Confirm(OrganicMasses(count, random), new Work()));

        Assert.Empty(fits.OfType<MassScaleFit>());
    }

    [Fact]
    public void One_chance_pair_among_six_does_not_hide_an_offset()
    {
        double[] references = [196.9781, 393.9562, 590.9352, 787.9141, 826.6214, 984.8919];
        double[] measured = [196.9763, 393.9522, 590.9290, 787.9051, 826.6338, 984.8781];

        var fit = new MassScaleSearch(references).FitQuickly(measured);

        Assert.InRange(fit.Error.PpmAt(590), -12, -9);
    }

    [Theory, InlineData(450), InlineData(-1500)]
    public void The_same_ions_are_found_beyond_the_usual_reach_and_others_are_not(double ppm)
    {
        var ions = OrganicMasses(200, new Random(1));
        var search = new MassScaleSearch(ions);
        MassScaleFit Find(double[] measured) => search.ConfirmWithin(measured, mz => 20e-6 * mz, new Work());

        Assert.Equal(ppm, Find(Array.ConvertAll(ions, mz => Measure(mz, ppm))).Error.PpmAt(600), 3.0);
        Assert.Null(Find(OrganicMasses(200, new Random(2))));
    }

    [Fact]
    public void An_offset_that_a_second_offset_rivals_is_not_confirmed()
    {
        var ions = OrganicMasses(40, new Random(1));
        double[] twice = [.. ions.Concat(ions.Select(mz => Measure(mz, 60))).Order()];

        Assert.Null(new MassScaleSearch(twice).Confirm(Array.ConvertAll(ions, mz => Measure(mz, 30)), new Work()));
    }

    [Theory, InlineData("none", 0), InlineData("ppm", 1), InlineData("daltons", 1), InlineData("slope", 2)]
    public void Takes_no_term_that_only_scatter_asks_for(string shape, int terms)
    {
        var simplest = Enumerable.Range(0, 100).Select(seed => new Random(seed)).Count(random =>
        {
            var pairs = OrganicMasses(50, random)
                .Select(mz => new MassPair(Measure(mz, Errors[shape](mz) + Gaussian(random)), mz));
            var error = new MassErrorRegression([.. pairs]).Simplest();
            double[] coefficients = [error.OffsetPpm, error.OffsetDaltons, error.SlopePpm, error.BowPpm];
            return coefficients.Count(coefficient => coefficient != 0) == terms;
        });

        Assert.InRange(simplest, 90, 100);
    }

    [Fact]
    public void A_curve_is_not_followed_far_beyond_its_pairs()
    {
        var pairs = Enumerable.Range(700, 200).Select(mz => new MassPair(Measure(mz, 0.1 * (mz - 800)), mz));
        var error = new MassErrorRegression([.. pairs]).Simplest();

        Assert.Equal(10, error.PpmAt(900), 0.01);
        Assert.Equal(error.PpmAt(500), error.PpmAt(100));
        Assert.Equal(123.456, error.Corrected(error.Measured(123.456)), 1e-9);
    }

    [Fact]
    public void The_strongest_peaks_come_from_every_part_of_the_range()
    {
        Peak[] rising = [.. Enumerable.Range(0, 401).Select(i => new Peak(100 + i, i + 1))];

        Assert.Equal([198, 199, 298, 299, 398, 399, 499, 500], StrongestPeaks.Choose(rising, 8));
        Assert.Equal([100, 101, 102], StrongestPeaks.Choose(rising.AsSpan(0, 3), 8));
    }

    /// <summary>
    /// Near whole masses, with the defects of organic ions, so that chance pairs are as common as in life.
    /// </summary>
    internal static double[] OrganicMasses(int count, Random random) =>
    [
        .. Enumerable.Range(0, count)
            .Select(_ => random.Next(150, 1000) * (1.0001 + (0.0007 * random.NextDouble())))
            .Order(),
    ];

    /// <summary>By the method of Box and Muller.</summary>
    internal static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private static double Measure(double mz, double ppm) => mz * (1 + (1e-6 * ppm));
}
