using MsiPS.Engine.Regions;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Scenes.Segments;

namespace MsiPS.Tests.Regions;

public class SegmentationDataTests
{
    private static readonly Segmentation Automatic = new(Count: null, Radius: null);

    [Fact]
    public void A_few_strong_ions_rule_only_without_the_transform()
    {
        var section = Shared.Matrix("cases/strong-ions");
        var plain = new Segmentation(4) { Transform = SegmentationTransform.None };

        Assert.Equal(0.74, SegmentScore.Of(section, plain).AdjustedRandIndex, tolerance: 0.005);
        Assert.All([new(4), new(Count: null), Automatic], (Segmentation segmentation) =>
        {
            var score = SegmentScore.Of(section, segmentation);
            Assert.True(score.HasTrueCount && score.AdjustedRandIndex >= 0.95, $"{score}");
            Assert.Empty(score.Work.Warnings);
        });
    }

    [Theory]
    [InlineData(Segmentation.DefaultCount, 0, Segmentation.DefaultCount)]
    [InlineData(4, 2, 4)]
    [InlineData(null, null, 1)]
    public void The_regions_of_one_tissue_are_not_distinct(int? count, int? radius, int regionCount)
    {
        var work = new Work();

        var segmented = new Segmentation(count, radius).Apply(Normalized("cases/one-tissue"), Label.Region, work);

        Assert.Equal(regionCount, segmented.Labels[Label.Region].Values.Count);
        Assert.Equal(["RegionsNotDistinct"], work.WarningIds());
    }

    [Fact]
    public void The_noisy_glioblastoma_gives_whole_areas()
    {
        var section = Normalized("data/glioblastoma");
        var positions = section.Data.Positions;
        var pixelAt = positions.X.Zip(positions.Y).Index().ToDictionary(each => each.Item, each => each.Index);
        var pairs = (
            from place in pixelAt.Keys
            from next in new[] { (place.First + 1, place.Second), (place.First, place.Second + 1) }
            where pixelAt.ContainsKey(next)
            select (First: pixelAt[place], Second: pixelAt[next])).ToList();

        Assert.All([Automatic, new(4, Radius: 1)], (Segmentation segmentation) =>
        {
            var work = new Work();
            var regions = segmentation.Apply(section, Label.Region, work).Labels[Label.Region];
            var agreeing = pairs.Count(pair => regions.Codes[pair.First] == regions.Codes[pair.Second]);
            Assert.InRange((double)agreeing / pairs.Count, 0.85, 1);
            Assert.InRange(regions.PixelsByValue()[1].Length, section.PixelCount / 5, section.PixelCount);
            Assert.Empty(work.Warnings);
        });
    }

    [Fact]
    public void The_folded_lining_of_the_bladder_survives_smoothing()
    {
        var bladder = Shared.Matrix("data/bladder-dhb");
        var truth = bladder.Labels[Label.Region];
        var lining = truth.PixelsByValue()[truth.CodeOf("6", bladder.Name)];

        Assert.All([Automatic, new(6, Radius: 3)], (Segmentation segmentation) =>
        {
            var segments = SegmentScore.Of(bladder, segmentation).Segments.PixelsByValue();
            var found = segments.Where(pixels => pixels.Intersect(lining).Count() > pixels.Length / 2)
                .SelectMany(pixels => pixels)
                .ToList();
            var dice = 2.0 * found.Intersect(lining).Count() / (found.Count + lining.Length);
            Assert.InRange(dice, 0.85, 1);
        });
    }

    private static PeakMatrix Normalized(string folder)
    {
        var table = PeakTableReader.Read(Shared.File($"{folder}/peaks.csv.gz"), new(), new Work());
        return Normalization.Apply(table, NormalizationMethod.Tic, new Work());
    }
}
