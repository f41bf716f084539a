using System.Text.RegularExpressions;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Similarity;
using static MsiPS.Tests.Similarity.DirectReading;
using static MsiPS.Tests.Similarity.SimilarityPropertyTests;

namespace MsiPS.Tests.Similarity;

/// <summary>
/// Settings and data that leave nothing to compare. Where a message names a value to try, it is tried.
/// </summary>
public class SimilarityMessageTests
{
    private readonly PeakMatrix matrix = RandomMatrix(150, 40, seed: 1);
    private readonly Work work = new();

    [Theory]
    [InlineData(FingerprintNormalization.LocalTic)]
    [InlineData(FingerprintNormalization.GlobalTic)]
    public void A_threshold_that_turns_every_bit_off_names_one_that_works(FingerprintNormalization normalization)
    {
        var options = new SimilarityOptions { Normalization = normalization, IntensityThreshold = 0.9, Percent = 5 };
        Expect.Error("FingerprintsEmpty", () => MedoidTests.Find(matrix, options));
        var grid = new EIndexGrid { Thresholds = [0.8, 0.9] };
        Expect.Error("FingerprintsEmpty", () => grid.Measure(matrix, options, new Work()));

        var error = Assert.Throws<MsiException>(() => Measure(matrix, options));
        var advised = options with { IntensityThreshold = Advised("IntensityThreshold", error.Message) };
        Assert.All(Measure(matrix, advised), row => Assert.InRange(row.Similarity.Value, 0.1, 0.99));
    }

    [Fact]
    public void A_percentage_under_two_pixels_names_one_that_works()
    {
        Assert.All(Measure(matrix, new(), work), row => Assert.Equal(2, row.PixelCount));
        Assert.Equal(["GroupsEnlarged"], work.WarningIds());
        Assert.Empty(WarningsOf(matrix, new() { Percent = Advised("Percent", work.Warnings[0].Text) }));
    }

    [Fact]
    public void Overlapping_groups_name_the_largest_percentage_without_overlap()
    {
        var rows = Measure(matrix, new() { Percent = 40 }, work);
        Assert.Contains("Low and Mid", rows[0].Grouping.Membership.Values);
        var percent = Advised("Percent", work.Warnings.Single().Text);
        Assert.Empty(WarningsOf(matrix, new() { Percent = percent }));
        Assert.Equal(["GroupsOverlap"], WarningsOf(matrix, new() { Percent = percent + 2 }));
    }

    [Theory]
    [InlineData(1, 5, 0)]
    [InlineData(2, 5, 3)]
    [InlineData(4, 200, 9)]
    [InlineData(300, 1, 0)]
    [InlineData(300, 2, 6)]
    public void Tiny_data_give_what_components_there_are(int pixels, int ions, int rowCount)
    {
        var random = new SeededRandom(1);
        var tiny = Matrices.Of(WholeMz(ions), pixels, (_, _) => random.NextDouble());
        Assert.Equal(rowCount, Measure(tiny, new(), work).Count);
        Assert.Contains("FewerComponents", work.WarningIds());
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(0.37, 10)]
    [InlineData(0.37, 200)]
    public void Spectra_that_differ_only_in_scale_have_no_groups(double height, int ions)
    {
        var flat = Matrices.Of(WholeMz(ions), 50, (pixel, ion) => height * (pixel + 1) * (ion + 1));
        Assert.Empty(Measure(flat, new() { Normalization = FingerprintNormalization.Global }, work));
        Assert.Empty(MedoidTests.Find(flat, new()));
        Assert.Empty(EIndexGrid.Default.Measure(flat, new(), new Work()));
        Assert.Equal(["FewerComponents"], work.WarningIds());
    }

    [Fact]
    public void Label_values_are_skipped_compared_with_a_warning_or_drawn_to_one_size()
    {
        var labelled = matrix.Labelled(pixel => pixel switch
        {
            0 => "single",
            < 21 => "small",
            < 100 => "large",
            _ => null,
        });
        var options = new SimilarityOptions { Label = Label.Region };
        Assert.Equal(
            [("large", 79, null), ("small", 20, null)],
            Measure(labelled, options, work).Select(row => (row.Group, row.PixelCount, row.HasVShape)));
        Assert.Equal(["GroupsSkipped", "GroupSizesUnequal"], work.WarningIds());

        int[] Drawn(int seed) => Measure(labelled, options with { EqualSize = true, Seed = seed })[0].Members.Pixels;
        Assert.Equal(20, Drawn(1).Distinct().Count(pixel => pixel is >= 21 and < 100));
        Assert.Equal(Drawn(1), Drawn(1));
        Assert.NotEqual(Drawn(1), Drawn(2));
        Expect.Error("GroupsTooSmall", () => Measure(matrix.Labelled(pixel => $"{pixel}"), options));
    }

    [Fact]
    public void Values_that_mean_nothing_are_explained()
    {
        var options = new SimilarityOptions { Label = Label.Region };
        PeakMatrix Of(int pixels, Func<int, int, double> value) =>
            Matrices.Of([1, 2, 3, 4], pixels, value).Labelled(_ => "all");
        Assert.Equal(["NoSharedBits"], WarningsOf(Of(4, (pixel, ion) => pixel == ion ? 1 : 0), options));
        Assert.Equal(["SpectraEmpty"], WarningsOf(Of(4, (pixel, _) => pixel), options));
        Assert.Equal(
            ["CoincidenceThresholdTooHigh"],
            WarningsOf(Of(4, (_, _) => 1), options with { CoincidenceThresholds = [CoincidenceThreshold.Parse("4")] }));
        Assert.Equal(
            ["PowerWeightsVanish"],
            WarningsOf(
                Of(4000, (pixel, ion) => pixel % 4 == ion ? 0 : 1), options with { Weight = CounterWeight.Power }));
        var rows = ExtendedSimilarities.Measure(Of(4, (_, _) => 1), options, [SimilarityIndex.HawkinsDotson], work);
        Assert.Null(rows.Single().Similarity);
        Assert.Equal(["SimilarityUndefined"], work.WarningIds());
    }

    [Fact]
    public void An_E_index_that_is_undefined_or_unstable_is_explained()
    {
        var options = new SimilarityOptions { Normalization = FingerprintNormalization.LocalTic };
        var grid = new EIndexGrid
        {
            Thresholds = [0.01, 0.9],
            Percents = [5],
            Weights = [ComponentWeight.Squared],
            Bases = [EIndexBase.Robust],
        };
        var rows = grid.Measure(matrix, options, work);
        Assert.Equal([(true, true), (false, false)], rows.Select(row => (row.EIndex.HasValue, row.IsBest)));
        Assert.Equal(["SquaredWeightUnstable", "EIndexUndefined"], work.WarningIds());

        var tooHigh = grid with { Thresholds = [0.2] };
        Expect.Error("NoEIndex", () => tooHigh.Measure(matrix, options, new Work()), "try -IntensityThreshold");
    }

    private static double[] WholeMz(int count) => [.. Enumerable.Range(100, count).Select(mz => (double)mz)];

    private static double Advised(string parameter, string message) =>
        Shared.Number(Regex.Match(message, $@"-{parameter} ([0-9.]+) ").Groups[1].Value);

    private static string[] WarningsOf(PeakMatrix matrix, SimilarityOptions options)
    {
        var work = new Work();
        Measure(matrix, options, work);
        return work.WarningIds();
    }
}
