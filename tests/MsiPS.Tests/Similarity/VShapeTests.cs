using MsiPS.Engine.Similarity;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Tests.IonImages;
using MsiPS.Tests.Scenes;
using MsiPS.Tests.Scenes.Patterns;

namespace MsiPS.Tests.Similarity;

public class VShapeTests
{
    [Fact]
    public void The_patternless_case_has_a_V_only_by_the_published_rule()
    {
        var matrix = PeakTableReader.Read(Shared.File("cases/no-pattern/peaks.csv.gz"), new(), new Work());
        Assert.All(Components(matrix), row => Assert.Equal((false, false), (row.HasVShape, row.BeatsChance)));
        Assert.Equal(4, Components(matrix, VShapeRule.Published).Count(row => row.HasVShape == true));

        var grid = new EIndexGrid { Thresholds = [0.01], Percents = [1] };
        Assert.Equal(0, grid.Measure(matrix, new(), new Work())[0].VShapeCount);
        Assert.Equal(4, grid.Measure(matrix, new() { Rule = VShapeRule.Published }, new Work())[0].VShapeCount);
    }

    [Theory]
    [InlineData(0), InlineData(0.8)]
    public void Noise_has_a_V_in_at_most_a_tenth_of_its_components(double brightness)
    {
        var scenes = Enumerable.Range(101, 8).Select(seed => PatternScene.Noise(seed) with { Brightness = brightness });
        var rows = scenes.SelectMany(scene => Components(scene.Draw().Matrix)).ToList();
        Assert.InRange(rows.Count(row => row.HasVShape == true), 0, rows.Count / 10);
    }

    [Theory]
    [InlineData(true, true), InlineData(false, true), InlineData(false, false)]
    public void Two_tissues_and_their_mixture_keep_their_V_wherever_they_lie(bool lieInBands, bool hasPositions)
    {
        // Each tissue has 20 ions of its own. Their mixture holds each of them in half of its pixels.
        var dice = new Dice(3);
        int[] kinds = [.. Enumerable.Range(0, 900).Select(pixel => lieInBands ? pixel / 300 : dice.Whole(0, 2))];
        double Level(int pixel, int ion)
        {
            var isPresent = kinds[pixel] == 2 ? dice.Chance(0.5) : kinds[pixel] == ion % 2;
            return isPresent ? dice.LogNormal(0.3) : 0;
        }

        var matrix = Matrices.Of([.. Enumerable.Range(100, 40).Select(mz => (double)mz)], 900, Level, width: 30)
            .At(positions => positions with { AreKnown = hasPositions });
        Assert.Equal([true, false, false, false, false], Components(matrix).Select(row => row.HasVShape == true));
    }

    private static IEnumerable<ExtendedSimilarity> Components(PeakMatrix matrix, VShapeRule rule = default) =>
        SimilarityPropertyTests.Measure(matrix, new() { Rule = rule }).Where(row => row.Group == "Mid");
}
