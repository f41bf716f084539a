using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Spectra;
using MsiPS.Tests.Scenes;

namespace MsiPS.Tests.Evidence;

/// <summary>On random lists of ions with organic mass defects, and 0.5 ppm of scatter.</summary>
public class RecalibrationTests(ITestOutputHelper output)
{
    private const int Trials = 200;

    private static readonly Dictionary<string, Func<double, double>> ErrorsPpm = new()
    {
        ["offset"] = _ => -150,
        ["daltons"] = mz => 75_000 / mz,
        ["to a relative"] = mz => 21_000 / mz,
        ["daltons and offset"] = mz => (20_000 / mz) - 40,
        ["slope"] = mz => (mz - 600) / 15,
        ["bow"] = mz => 30 * Math.Pow((mz - 600) / 400, 2),
    };

    /// <summary>n (M − H₂O) of DHB with a proton, sodium or potassium, and with or without one water.</summary>
    private static readonly double[] DhbClusters =
    [
        .. from size in Enumerable.Range(1, 7)
           from water in new[] { 0, 18.010565 }
           from charge in new[] { 1.007276, 22.989221, 38.963158 }
           select (size * 136.016044) + water + charge,
    ];

    public static TheoryData<string> Forms => [.. ErrorsPpm.Keys];

    [Theory, MemberData(nameof(Forms))]
    public void Finds_each_form_of_error_by_a_matrix(string form)
    {
        var dice = new Dice(1, form.Length);
        double[] clusters = [.. DhbClusters.Where(_ => dice.Chance(0.6))];
        var ions = Ions(dice, 1000, clusters, ErrorsPpm[form]);

        var calibration = Recalibration.OnMatrix(MatrixPresets.Resolve("DHB"), ions, Polarity.Unknown, "", new Work());

        AssertCorrects(calibration, form, clusters);
    }

    [Theory, MemberData(nameof(Forms))]
    public void Finds_each_form_of_error_by_references_of_which_one_is_absent(string form)
    {
        double[] present = [184.0733, 369.3516, 496.3398, 760.5851, 885.5499];
        var ions = Ions(new Dice(2, form.Length), 1000, present, ErrorsPpm[form]);
        var work = new Work();

        var calibration = OnReferences([.. present, 616.1767], ions, work);

        AssertCorrects(calibration, form, [.. present, 250, 620]);
        Assert.Equal(["ReferenceMzSkipped"], work.WarningIds());
    }

    [Fact]
    public void Tells_the_polarity_from_the_clusters()
    {
        // Two protons fewer make each an anion.
        var anions = Array.ConvertAll(DhbClusters, mz => mz - (2 * 1.007276));
        var ions = Ions(new Dice(6), 1000, anions, ErrorsPpm["slope"]);
        var work = new Work();

        var calibration = Recalibration.OnMatrix(MatrixPresets.Resolve("DHB"), ions, Polarity.Unknown, "", work);

        AssertCorrects(calibration, "slope", anions);
        Assert.Contains(new("CalibrantPolarity", "Negative"), work.Details);
    }

    [Fact]
    public void Refuses_every_matrix_on_random_ions()
    {
        foreach (var count in new[] { 30, 100, 300, 1000, 3000 })
        {
            var ions = Ions(new Dice(3, count), count, [], _ => 0);
            Assert.All(MatrixPresets.Names.Select(MatrixPresets.Resolve), matrix => Expect.Error(
                "CalibrantNotFound", () => Recalibration.OnMatrix(matrix, ions, Polarity.Unknown, "", new Work())));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Seldom_follows_absent_references_in_silence(int count)
    {
        var silent = Enumerable.Range(0, Trials).Count(trial =>
        {
            var dice = new Dice(4, count, trial);
            var ions = Ions(dice, 2000, [], _ => 0);
            double[] absent = [.. Enumerable.Range(0, count).Select(_ => OrganicMz(dice))];
            var work = new Work();
            try
            {
                var moves = OnReferences(absent, ions, work).Error.LargestPpm(absent.Min(), absent.Max()) > 5;
                return moves && work.WarningIds().All(id => id == "ReferenceMzSkipped");
            }
            catch (MsiException refusal) when (refusal.ErrorId == "ReferenceMzNotFound")
            {
                return false;
            }
        });

        output.WriteLine($"{silent} of {Trials}");
        Assert.InRange(silent, 0, Trials / 20);
    }

    [Fact]
    public void Seldom_doubts_a_true_lock_mass_a_few_ppm_off()
    {
        var doubted = Enumerable.Range(0, Trials).Count(trial =>
        {
            var dice = new Dice(5, trial);
            var offsetPpm = dice.Between(-6, 6);
            var work = new Work();
            OnReferences([760.5851], Ions(dice, 2000, [760.5851], _ => offsetPpm), work);
            return work.Warnings.Count > 0;
        });

        output.WriteLine($"{doubted} of {Trials}");
        Assert.InRange(doubted, 0, Trials / 50);
    }

    private static MassCalibration OnReferences(double[] references, Peak[] ions, Work work) =>
        Recalibration.OnReferences(references, ions, MassTolerance.Ppm(5), null, "test", work);

    private static void AssertCorrects(MassCalibration calibration, string form, double[] exact) =>
        Assert.All(exact, mz =>
            Assert.Equal(mz, calibration.Error.Corrected(mz * (1 + (1e-6 * ErrorsPpm[form](mz)))), 2e-6 * mz));

    private static double OrganicMz(Dice dice) => dice.Whole(150, 1000) * (1 + dice.Between(1e-4, 8e-4));

    /// <summary>The known ions are among the strongest fifth of the others.</summary>
    private static Peak[] Ions(Dice dice, int otherCount, double[] known, Func<double, double> errorPpm)
    {
        Peak Measured(double mz, double height) =>
            new(mz * (1 + (1e-6 * (errorPpm(mz) + (0.5 * dice.Normal())))), (float)height);

        var others = Enumerable.Range(0, otherCount).Select(_ => Measured(OrganicMz(dice), dice.LogBetween(1, 1e5)));
        return [.. others.Concat(known.Select(mz => Measured(mz, dice.LogBetween(1e4, 1e5)))).OrderBy(ion => ion.Mz)];
    }
}
