using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.KeyIons;

public class ReplicateTestsTests
{
    private static readonly KeyIonOptions Cases =
        new() { By = "Condition", Regions = ["case"], Versus = ["control"], All = true };

    /// <summary>
    /// The expected values are those of scipy.stats.ttest_ind with equal_var=False on the logarithms.
    /// </summary>
    [Fact]
    public void With_few_ions_the_test_is_Welchs_on_log_means()
    {
        double[][] means = [[10, 12, 9, 30, 22, 41], [5, 6, 7, 5.5, 8, 6]];
        var study = Study(2, (sample, ion) => means[ion][sample]);
        var rows = KeyIonFinder.Find(study, Cases, new Work()).OrderBy(row => row.Mz).ToList();
        Assert.Equal(Math.Cbrt(30.0 * 22 * 41 / (10 * 12 * 9)), rows[0].SampleFoldChange!.Value, 1e-6);
        Assert.Equal([0.014300, 0.636777], rows.Select(row => Math.Round(row.SamplePValue!.Value, 6)));
        Assert.Equal([2 * rows[0].SamplePValue, rows[1].SamplePValue], rows.Select(row => row.SampleQValue));
        Assert.Equal(
            (ReplicateDesign.Unpaired, 3, 3),
            (rows[0].SampleDesign, rows[0].SampleCount, rows[0].VersusSampleCount));
    }

    /// <summary>
    /// The expected value is that of scipy.stats.ttest_rel on the logarithms. The last two samples have no lesion.
    /// </summary>
    [Fact]
    public void Regions_of_the_same_samples_are_tested_as_pairs()
    {
        double[] healthy = [10, 100, 1000, 30, 7, 8];
        double[] lesion = [21, 190, 2200, 55, 7, 8];
        var study = Matrices.Of([100], 12, (pixel, _) => (pixel % 2 == 0 ? healthy : lesion)[pixel / 2])
            .Labelled(pixel => $"{pixel / 2}", Label.Sample)
            .Labelled(pixel => pixel % 2 == 1 && pixel < 8 ? "lesion" : "healthy");
        var options = new KeyIonOptions
        {
            Regions = ["lesion"],
            Scopes = Enum.GetValues<KeyIonScope>(),
            MaximumQValue = 0.05,
        };
        var rows = KeyIonFinder.Find(study, options, new Work());
        Assert.Equal(3, rows.Count);
        Assert.All(rows, row => Assert.Equal(
            (KeyIonEvidence.Replicates, ReplicateDesign.Paired, 4, 0.000498),
            (row.Evidence, row.SampleDesign, row.SampleCount, Math.Round(row.SamplePValue!.Value, 6))));
    }

    [Fact]
    public void Sections_of_one_animal_count_once_on_request()
    {
        var study = Study(1, (sample, _) => sample + 1, samples: 8).Labelled(pixel => $"m{pixel / 40}", "Animal");
        var work = new Work();
        Assert.Equal(4, KeyIonFinder.Find(study, Cases, work)[0].SampleCount);
        Assert.Equal(["ReplicatesNotIndependent"], work.WarningIds());
        Assert.Equal(2, KeyIonFinder.Find(study, Cases with { Replicate = "Animal" }, work)[0].SampleCount);
    }

    [Fact]
    public void One_against_one_has_no_test()
    {
        var study = Study(1, (sample, _) => sample + 1, samples: 2);
        var work = new Work();
        Assert.Null(KeyIonFinder.Find(study, Cases, work)[0].SampleQValue);
        Assert.Equal(["TooFewReplicates"], work.WarningIds());
        Expect.Error(
            "TooFewReplicates",
            () => KeyIonFinder.Find(study, Cases with { MaximumQValue = 0.05 }, work),
            "-MaximumQValue");
    }

    [Fact]
    public void An_ion_that_only_cases_have_is_found_and_one_seen_in_a_pixel_each_is_not()
    {
        var random = new SeededRandom(1);
        var levels = Levels(random, 30, _ => 0.1, shared: 0);
        var study = Labelled(Matrices.Of(Axis(30), 120, (pixel, ion) => ion switch
        {
            0 => pixel < 60 ? 0 : levels[pixel / 20][ion] * random.Between(0.5, 1.5),
            1 => pixel >= 60 && pixel % 20 == 0 ? 100 : 0,
            2 => 0,
            _ => levels[pixel / 20][ion],
        }), 6);
        var rows = KeyIonFinder.Find(study, Cases, new Work());
        Assert.Equal([0], rows.Where(row => row.SampleQValue <= 0.05).Select(row => row.Ion));
        Assert.Null(rows.Single(row => row.Ion == 2).SamplePValue);
    }

    [Fact]
    public void Changes_that_the_percentiles_leave_out_are_pointed_to()
    {
        var levels = Levels(new SeededRandom(1), 40, _ => 0.1, shared: 0);
        var study = Study(40, (sample, ion) => levels[sample][ion] * (sample >= 3 && ion < 20 ? 3 : 1));
        var work = new Work();
        KeyIonFinder.Find(study, Cases with { All = false, Rule = KeyIonRule.Published }, work);
        Assert.Equal(["SignificantIonsNotCalled"], work.WarningIds());
        var called = KeyIonFinder.Find(study, Cases with { All = false, MaximumQValue = 0.05 }, work);
        Assert.Equal(Enumerable.Range(0, 20), called.Select(row => row.Ion).Order());
    }

    /// <summary>
    /// Borrowing between ions is safe where they are alike and independent; these are the other cases.
    /// </summary>
    [Theory]
    [InlineData(0.05, 0.05, 0.4)]
    [InlineData(0.15, 0.15, 0.15)]
    [InlineData(0.1, 0.8, 0)]
    public void Studies_without_a_change_seldom_call_anything(
        double usualSpread, double everyTenthSpread, double shared)
    {
        var calling = Enumerable.Range(0, 200).Count(seed =>
        {
            double Spread(int ion) => ion % 10 == 0 ? everyTenthSpread : usualSpread;
            var levels = Levels(new SeededRandom(seed), 60, Spread, shared);
            var study = Study(60, (sample, ion) => levels[sample][ion]);
            return KeyIonFinder.Find(study, Cases, new Work { ThreadLimit = 1 }).Any(row => row.SampleQValue <= 0.05);
        });
        Assert.InRange(calling, 0, 16);
    }

    private static double[] Axis(int ions) => [.. Enumerable.Range(100, ions).Select(mz => (double)mz)];

    private static double[][] Levels(SeededRandom random, int ions, Func<int, double> spread, double shared) =>
    [
        .. Enumerable.Range(0, 6).Select(_ => shared * random.NextGaussian())
            .Select(shift => Enumerable.Range(0, ions)
                .Select(ion => 100 * Math.Exp(shift + (spread(ion) * random.NextGaussian())))
                .ToArray()),
    ];

    private static PeakMatrix Study(int ions, Func<int, int, double> valueInSample, int samples = 6) =>
        Labelled(Matrices.Of(Axis(ions), 20 * samples, (pixel, ion) => valueInSample(pixel / 20, ion)), samples);

    private static PeakMatrix Labelled(PeakMatrix matrix, int samples) =>
        matrix.Labelled(pixel => $"s{pixel / 20}", Label.Sample)
            .Labelled(pixel => pixel / 20 < samples / 2 ? "control" : "case", "Condition");
}
