using MsiPS.Engine.Regions;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Scenes;
using MsiPS.Tests.Scenes.Segments;

namespace MsiPS.Tests.Regions;

public class SegmentationSceneTests
{
    private static readonly Segmentation Automatic = new(Count: null, Radius: null);

    [Theory]
    [InlineData(RegionSceneKind.Plain)]
    [InlineData(RegionSceneKind.Lesion)]
    [InlineData(RegionSceneKind.ThinLayer)]
    [InlineData(RegionSceneKind.Faint)]
    [InlineData(RegionSceneKind.Study)]
    public void The_automatic_choices_find_every_region_and_no_more(RegionSceneKind kind)
    {
        foreach (var seed in Enumerable.Range(1, 2))
        {
            var score = SegmentScore.Of(RegionScene.Draw(kind, seed), Automatic);

            Assert.True(score.HasTrueCount && score.AdjustedRandIndex >= 0.95, $"seed {seed}: {score}");
            Assert.Empty(score.Work.Warnings);
        }
    }

    [Theory]
    [InlineData(RegionSceneKind.OneTissue)]
    [InlineData(RegionSceneKind.Gradient)]
    public void No_smoothing_makes_distinct_regions_of_one_tissue(RegionSceneKind kind)
    {
        var scene = RegionScene.Draw(kind, seed: 3);

        Segmentation[] segmentations = [Automatic, new(7), new(2, Radius: 3)];
        Assert.All(segmentations, each => Assert.True(SegmentScore.Of(scene, each).IsCalledIndistinct));
    }

    [Fact]
    public void Intermixed_cells_are_told_apart_without_smoothing_and_without_positions()
    {
        var cells = RegionScene.Draw(RegionSceneKind.Scattered, seed: 5);
        var table = new PeakMatrix(cells.Data with { Positions = cells.Data.Positions with { AreKnown = false } });

        Assert.InRange(SegmentScore.Of(cells, new(Count: null)).AdjustedRandIndex, 0.95, 1);
        Assert.InRange(SegmentScore.Of(table, Automatic).AdjustedRandIndex, 0.95, 1);
    }

    [Fact]
    public void Failed_shots_neither_blur_the_edges_nor_become_a_region()
    {
        var score = SegmentScore.Of(WithFailedShots(RegionSceneKind.ThinLayer), Automatic);

        Assert.True(score.HasTrueCount && score.AdjustedRandIndex >= 0.95, $"{score}");
    }

    [Theory, InlineData(RegionSceneKind.OneTissue, true), InlineData(RegionSceneKind.Plain, false)]
    public void Failed_shots_are_not_a_distinct_region(RegionSceneKind kind, bool isIndistinct)
    {
        var scene = WithFailedShots(kind);

        Segmentation[] segmentations = [Automatic, new(Count: null), new(7)];
        Assert.All(segmentations, each => Assert.Equal(isIndistinct, SegmentScore.Of(scene, each).IsCalledIndistinct));
    }

    [Fact]
    public void Threads_and_the_disk_change_nothing()
    {
        var scene = RegionScene.Draw(RegionSceneKind.Faint, seed: 2);
        var matrix = Normalization.Apply(scene, NormalizationMethod.Tic, new Work());
        int[] Regions(PeakMatrix each, int threads) =>
            Automatic.Apply(each, "Segment", new Work { ThreadLimit = threads }).Labels["Segment"].Codes;

        Assert.Equal(Regions(matrix, threads: 1), Regions(matrix.OnDisk(), threads: 4));
    }

    [Fact]
    public void Without_a_transform_the_chosen_count_and_radius_go_to_plain_k_means()
    {
        var scene = RegionScene.Draw(RegionSceneKind.Acquisition, seed: 3);
        var chosen = SegmentScore.Of(scene, Automatic with { Transform = SegmentationTransform.None });
        int Detail(string name) => (int)Shared.Number(chosen.Work.Details.Single(each => each.Key == name).Value);
        var given = new Segmentation(Detail("RegionCount"), Detail("SmoothingRadius"));

        var repeated = SegmentScore.Of(scene, given with { Transform = SegmentationTransform.None });

        Assert.InRange(given.Count.Value, 2, 20);
        Assert.Equal(repeated.Segments.Codes, chosen.Segments.Codes);
    }

    private static PeakMatrix WithFailedShots(RegionSceneKind kind)
    {
        var scene = RegionScene.Draw(kind, seed: 3);
        var dice = new Dice(1);
        bool[] hasFailed = [.. Enumerable.Range(0, scene.PixelCount).Select(_ => dice.Chance(0.04))];
        Column[] columns =
            [.. scene.Values().Select(ion => new MemoryColumn([.. ion.Select((x, i) => hasFailed[i] ? 0 : x)]))];
        return new PeakMatrix(scene.Data with { Columns = columns });
    }
}
