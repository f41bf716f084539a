using MsiPS.Engine.Numerics;
using MsiPS.Engine.Similarity;
using MsiPS.Engine.Similarity.Fingerprints;
using MsiPS.Engine.Similarity.Groups;
using static MsiPS.Tests.Similarity.DirectReading;

namespace MsiPS.Tests.Similarity;

public class SimilarityPropertyTests
{
    [Theory]
    [InlineData(FingerprintNormalization.Local, 37)]
    [InlineData(FingerprintNormalization.Local, 1408)]
    [InlineData(FingerprintNormalization.Global, 699)]
    [InlineData(FingerprintNormalization.LocalTic, 7)]
    [InlineData(FingerprintNormalization.GlobalTic, 24)]
    public void The_incremental_sweep_equals_counting_each_group_afresh(
        FingerprintNormalization normalization, int ions)
    {
        var matrix = RandomMatrix(70, ions, seed: ions);
        var options = new SimilarityOptions { Normalization = normalization, ComponentCount = 2 };
        var settings = new EIndexGrid
        {
            Thresholds = [0.1, 0, 0.03, 0.2],
            Percents = [30, 3, 10, 11],
            Bases = [EIndexBase.Robust],
        };
        var grid = settings.Measure(matrix, options, new Work());
        var components = Measure(matrix, options).Select(row => row.Grouping.Component).Distinct().ToList();
        var spectra = matrix.Spectra();

        Assert.Equal(16, grid.Count);
        foreach (var row in grid)
        {
            var bits = Fingerprints(spectra, normalization, row.IntensityThreshold);
            double Similarity(Func<int, float> key) =>
                MeanRussellRao(bits.At([.. Enumerable.Range(0, 70).OrderBy(key).Take((int)row.Percent * 70 / 100)]));
            var groups = components.ConvertAll(each => (
                Low: Similarity(pixel => each.Scores[pixel]),
                Mid: Similarity(pixel => Math.Abs(each.Scores[pixel])),
                High: Similarity(pixel => -each.Scores[pixel])));
            var weighted = groups.Select((each, i) => (2 - i) * (each.Low + each.High - (2 * each.Mid)) / each.Mid);
            var expected = weighted.Sum() / 3;
            Assert.Equal(double.IsFinite(expected) ? expected : -99, row.EIndex ?? -99, 1e-10);
        }

        Assert.Same(grid.MaxBy(row => row.EIndex), grid.Single(row => row.IsBest));
    }

    [Theory]
    [InlineData(255)]
    [InlineData(256)]
    [InlineData(1021)]
    public void Counts_go_beyond_a_byte(int size)
    {
        var matrix = RandomMatrix(size, 40, seed: 6).Labelled(_ => "all");
        var expected = MeanRussellRao(Fingerprints(matrix.Spectra(), FingerprintNormalization.Local, 0.01));
        Assert.Equal(expected, Measure(matrix, new() { Label = Label.Region }).Single().Similarity.Value, 1e-13);
    }

    [Fact]
    public void More_thresholds_than_one_pass_holds_give_the_same_values()
    {
        var matrix = RandomMatrix(40, 30, seed: 1);
        double[] thresholds = [.. Enumerable.Range(1, 300).Select(step => step / 1000.0)];
        var many = new EIndexGrid { Thresholds = thresholds, Percents = [20] };
        var few = many with { Thresholds = [0.001, 0.127, 0.128, 0.3] };
        Assert.Equal(
            few.Measure(matrix, new(), new Work()).Select(row => row.EIndex),
            many.Measure(matrix, new(), new Work())
                .Where(row => few.Thresholds.Contains(row.IntensityThreshold))
                .Select(row => row.EIndex));
    }

    [Fact]
    public void Levels_are_those_of_a_division_in_doubles_right_at_a_threshold()
    {
        var random = new SeededRandom(1);
        double[] thresholds = [0.01, 0.07, 0.1];
        for (var trial = 0; trial < 500; trial++)
        {
            var scale = (double)(float)random.LogBetween(1e-30, 1e30);
            float[] spectrum = [.. thresholds.Select(each => (float)(each * scale))
                .SelectMany(x => new[] { float.BitDecrement(x), x, float.BitIncrement(x) })];
            var buffer = new int[LevelCode.MostWords(spectrum.Length)];
            var levels = LevelCode.Encode(spectrum, scale, thresholds, buffer).LevelsOf(0).ToArray();
            Assert.Equal(
                spectrum.Select(x => thresholds.Count(each => x / scale > each)),
                levels.Take(spectrum.Length).Select(level => (int)level));
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(9)]
    public void Power_weights_follow_their_formula(int size)
    {
        var matrix = RandomMatrix(size, 40, seed: 2).Labelled(_ => "all");
        var options = new SimilarityOptions
        {
            Label = Label.Region,
            IntensityThreshold = 0.1,
            Weight = CounterWeight.Power,
            PowerBase = 3,
            WeightedDenominator = true,
        };
        var bits = Fingerprints(matrix.Spectra(), FingerprintNormalization.Local, 0.1);
        var row = ExtendedSimilarities.Measure(matrix, options, [SimilarityIndex.Faith], new Work()).Single();
        Assert.Equal(Thresholds(size), row.CoincidenceThreshold);
        Assert.All(Thresholds(size), (threshold, i) =>
        {
            var (a, d, u) = PowerCounters(bits, threshold, 3);
            Assert.Equal((a + (d / 2)) / (a + d + u), row.Curve[i].Value, 1e-13);
        });
    }

    [Theory]
    [InlineData(40)]
    [InlineData(800)]
    public void Pixel_order_does_not_matter(int ions)
    {
        var matrix = RandomMatrix(120, ions, seed: 3).Labelled(pixel => $"{pixel % 3}");
        var random = new SeededRandom(4);
        var spectra = matrix.Spectra();
        int[] order = [.. Enumerable.Range(0, 120).OrderBy(_ => random.NextBits())];
        var shuffled = Matrices.Of([.. matrix.Mz], 120, (pixel, ion) => spectra[order[pixel]][ion])
            .Labelled(pixel => $"{order[pixel] % 3}");
        foreach (var options in new SimilarityOptions[] { new() { Percent = 10 }, new() { Label = Label.Region } })
        {
            Assert.Equal(
                Measure(matrix, options).SelectMany(row => row.Curve),
                Measure(shuffled, options).SelectMany(row => row.Curve));
            Assert.Equal(
                MedoidTests.Find(matrix, options).Select(row => row.Pixel).Order(),
                MedoidTests.Find(shuffled, options).Select(row => order[row.Pixel]).Order());
        }
    }

    [Fact]
    public void Threads_and_storage_on_disk_do_not_matter()
    {
        var matrix = RandomMatrix(2500, 30, seed: 5);
        var grid = new EIndexGrid { Thresholds = [0.01, 0.1], Percents = [1, 30] };
        Assert.Equal(
            grid.Measure(matrix, new(), new Work { ThreadLimit = 1 }).Select(row => row.EIndex),
            grid.Measure(matrix.OnDisk(), new(), new Work { ThreadLimit = 5, MemoryLimit = 10_000 })
                .Select(row => row.EIndex));
    }

    [Fact]
    public void Equal_scores_go_by_pixel_order_in_every_group()
    {
        float[] scores = [.. Enumerable.Range(0, 100).Select(pixel => (pixel % 5) - 2f)];
        var groups = ScoreGroups.Divide(new ScoreAxis(1, 1, scores, [], []), size: 22).Groups;
        int[] Every5th(int first, int count) => [.. Enumerable.Range(0, count).Select(i => first + (5 * i))];
        Assert.Equal([.. Every5th(0, 20), 1, 6], groups[ScoreGroups.Low].Pixels);
        Assert.Equal([.. Every5th(2, 20), 1, 3], groups[ScoreGroups.Mid].Pixels);
        Assert.Equal([.. Every5th(4, 20), 3, 8], groups[ScoreGroups.High].Pixels);
    }

    [Theory]
    [InlineData(29, 100, 29)]
    [InlineData(0.57, 10_000, 57)]
    [InlineData(1, 15_842, 158)]
    [InlineData(1, 150, 2)]
    public void Group_sizes_are_exact(double percent, int pixels, int size) =>
        Assert.Equal(size, ScoreGroups.SizeAt(percent, pixels));

    internal static IReadOnlyList<ExtendedSimilarity> Measure(
        PeakMatrix matrix, SimilarityOptions options, Work work = null) =>
        ExtendedSimilarities.Measure(matrix, options, [SimilarityIndex.RussellRao], work ?? new Work());
}
