using MathNet.Numerics;
using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Scenes.Markers;

namespace MsiPS.Tests.KeyIons;

public class EvidenceRuleTests
{
    private static readonly KeyIonOptions Published = new() { Rule = KeyIonRule.Published };

    [Fact]
    public void Every_tenfold_marker_of_a_lesion_of_one_percent_is_called()
    {
        var seeds = Enumerable.Range(0, 15);
        Assert.All(seeds, seed => Assert.Equal(0, MarkerTrials.MissedMarkers(seed, KeyIonRule.Evidence)));
        Assert.Contains(seeds, seed => MarkerTrials.MissedMarkers(seed, KeyIonRule.Published) == 10);
    }

    [Fact]
    public void Noise_gives_no_call_in_tiny_regions_sparse_ions_or_many_regions()
    {
        var seeds = Enumerable.Range(0, 40);
        Assert.All(seeds, seed => Assert.Equal(0, MarkerTrials.CallsInNoise(seed, KeyIonRule.Evidence)));
        Assert.Contains(seeds, seed => MarkerTrials.CallsInNoise(seed, KeyIonRule.Published) > 0);
    }

    [Fact]
    public void The_small_lesion_has_its_ten_markers_and_no_other_against_its_tissue()
    {
        var matrix = Normalization.Apply(Shared.Matrix("cases/small-lesion"), NormalizationMethod.Tic, new Work());
        var markers = Shared.Rows("cases/small-lesion/markers.csv").Select(row => Shared.Number(row["mz"])).Order();
        var options = new KeyIonOptions { Regions = ["Lesion"], Versus = ["T0"] };
        var calls = KeyIonFinder.Find(matrix, options, new Work());
        Assert.All(calls, row => Assert.Equal(KeyIonDirection.Up, row.Direction));
        Assert.Equal(markers, calls.Select(row => row.Mz).Order(), (a, b) => Math.Abs(a - b) < 0.002);
    }

    [Theory, InlineData("golden/keyion"), InlineData("data/bladder-dhb")]
    public void Regions_of_a_usual_size_keep_every_published_call(string folder)
    {
        var matrix = Shared.Matrix(folder);
        IEnumerable<string> Calls(KeyIonOptions options) => KeyIonFinder.Find(matrix, options, new Work())
            .Select(row => $"{row.Mz} {row.Region} {row.Versus} {row.Direction} {row.Evidence}");
        Assert.Empty(Calls(Published).Except(Calls(new())));
    }

    [Fact]
    public void An_ion_that_one_layer_of_the_bladder_all_but_lacks_is_called()
    {
        var bladder = Shared.Matrix("data/bladder-dhb");
        bool IsCalled(KeyIonOptions options) =>
            KeyIonFinder.Find(bladder, options with { Versus = ["6"] }, new Work())
                .Any(row => Math.Abs(row.Mz - 839.59) < 0.01 && row is { Region: "2", Direction: KeyIonDirection.Up });
        Assert.True(IsCalled(new()));
        Assert.False(IsCalled(Published));
    }

    [Fact]
    public void A_large_effect_obeys_the_two_minimums()
    {
        var scene = MarkerScene.WithLesion(1);
        var strict = new KeyIonOptions { MinimumFoldChange = 1e6, MinimumDetectionDifference = 1 };
        Assert.All(
            KeyIonFinder.Find(scene.Matrix, strict, new Work()),
            row => Assert.Equal(1, Math.Abs(row.NullFraction - row.VersusNullFraction)));
    }

    [Fact]
    public void Too_few_pixels_give_a_warning_that_names_the_published_rule()
    {
        var matrix = Matrices.Of([100], 6, (pixel, _) => pixel < 3 ? 1 : 50).Labelled(pixel => $"{pixel / 3}");
        var work = new Work();
        Assert.Empty(KeyIonFinder.Find(matrix, new(), work));
        Assert.Contains("-Rule Published", Assert.Single(work.Warnings).Text);
        Assert.NotEmpty(KeyIonFinder.Find(matrix, Published, new Work()));
    }

    /// <summary>Over every way to deal 40 pixels, of which some are null, to sides of 4 and 36.</summary>
    [Theory, InlineData(0), InlineData(20), InlineData(35)]
    public void The_chance_of_a_call_is_never_understated(int nulls)
    {
        const int count = 40;
        var deals =
            from a in Enumerable.Range(0, count)
            from b in Enumerable.Range(0, a)
            from c in Enumerable.Range(0, b)
            from d in Enumerable.Range(0, c)
            select new[] { d, c, b, a }.Where(rank => rank >= nulls).Select((rank, i) => rank - nulls - i).ToArray();
        double[] chances = [.. deals.Select(beaten =>
        {
            var others = count - nulls - beaten.Length;
            var ranks = RankTest.FromU(beaten.Sum(), beaten.Length, others, tieTerm: 0);
            return ShuffleChance.OfUp(new(new Side(4, beaten.Length, 0), new Side(count - 4, others, 0), ranks));
        }).Order()];

        Assert.All(chances.Index(), deal => Assert.True(deal.Item >= (deal.Index + 1.0) / chances.Length));
        Assert.InRange(chances[0], 0, 15 / SpecialFunctions.Binomial(count, 4));
    }
}
