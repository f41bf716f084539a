using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using static MsiPS.IonImageRepresentation;

namespace MsiPS.Tests.IonImages;

public class GroupingTests
{
    private static readonly PlantedFamilies Broad = PlantedFamilies.Broad(21);
    private static readonly GroupingOptions ByDensity = new() { Algorithm = ClusteringAlgorithm.UmapDbscan };

    [Theory]
    [InlineData(Regular), InlineData(Smoothed), InlineData(Neural)]
    public void Every_pipeline_recovers_the_planted_families_by_itself(IonImageRepresentation kind)
    {
        var images = Representation.Choose(Broad.Matrix, NeuralTests.Options with { Kind = kind }, new Work());
        var byMeans = IonImageGrouping.Cluster(Broad.Matrix, images, new(), new Work());
        Assert.InRange(Broad.AdjustedRandIndex(byMeans), 0.9, 1);

        var dense = IonImageGrouping.Cluster(Broad.Matrix, images, ByDensity, new Work());
        Assert.InRange(Broad.Homogeneity(dense), 0.9, 1);
        Assert.InRange(dense.Groups[0].ClusterCount, Broad.FamilyCount, 2 * Broad.FamilyCount);
    }

    [Theory]
    [InlineData(Regular), InlineData(Smoothed)]
    public void K_means_recovers_the_families_of_the_usual_phantom(IonImageRepresentation kind)
    {
        var usual = PlantedFamilies.Usual(21);
        Assert.InRange(usual.AdjustedRandIndex(usual.Matrix.Grouped(images: new() { Kind = kind })), 0.9, 1);
    }

    [Fact]
    public void The_default_recovers_families_under_heavy_speckle()
    {
        var planted = PlantedFamilies.Speckled(21);
        Assert.InRange(planted.AdjustedRandIndex(planted.Matrix.Grouped()), 0.9, 1);
    }

    [Fact]
    public void The_scores_agree_with_worked_examples()
    {
        var matrix = Scenes.Of(8, 8, (x, _) => x, (x, _) => x, (_, y) => y, (_, y) => y, (_, y) => y, (_, y) => y);
        var planted = new PlantedFamilies(matrix, ["a", "a", "a", "b", "b", "b"]);
        var analysis = matrix.Grouped();
        Assert.Equal((4 - 2.8) / (6.5 - 2.8), planted.AdjustedRandIndex(analysis), 1e-9);

        var entropyWithinClusters = Math.Log(4) + (3 * Math.Log(4 / 3.0));
        Assert.Equal(1 - (entropyWithinClusters / (6 * Math.Log(2))), planted.Homogeneity(analysis), 1e-9);
    }

    [Theory]
    [InlineData(ClusteringAlgorithm.KMeans), InlineData(ClusteringAlgorithm.UmapDbscan)]
    public void Groups_come_by_size_with_empty_and_constant_images_last(ClusteringAlgorithm algorithm)
    {
        var left = Enumerable.Repeat(Scenes.Disc(4, 8, 4), 16);
        var right = Enumerable.Repeat(Scenes.Disc(12, 8, 4), 18);
        var matrix = Scenes.Of(16, 16, [(_, _) => 0, .. left, (_, _) => 2, .. right]);
        var analysis = matrix.Grouped(new() { Algorithm = algorithm });

        Assert.Equal([("1", 18, false), ("2", 16, false), ("Noise", 2, true)], analysis.Groups.Select(group =>
            (group.Name, group.Count, group.IsNoise)));
        Assert.Equal([100, 270], analysis.Groups[2].Group.Select(member => member.Mz));
        Assert.All(analysis.Members, member =>
            Assert.Equal((member.IsNoise, member.IsNoise), (member.Umap3 is null, member.Similarity is null)));
        Assert.Equal(1, analysis.Groups[0].Coherence!.Value, 1e-5);
        Assert.Equal(2, analysis.Groups[2].ClusterCount);
        Assert.Equal(algorithm == ClusteringAlgorithm.UmapDbscan, analysis.Groups[2].Radius > 0);
    }

    [Theory]
    [InlineData(ClusteringAlgorithm.KMeans), InlineData(ClusteringAlgorithm.UmapDbscan)]
    public void Neither_the_thread_limit_nor_the_disk_changes_the_answer(ClusteringAlgorithm algorithm)
    {
        (int, double?, double?)[] Answer(PeakMatrix matrix, int threads) =>
        [
            .. matrix.Grouped(new() { Algorithm = algorithm }, work: new Work { ThreadLimit = threads }).Members
                .Select(member => (member.Cluster, member.Similarity, member.Umap1)),
        ];
        Assert.Equal(Answer(Broad.Matrix, 1), Answer(Broad.Matrix.OnDisk(), 5));
    }

    [Fact]
    public void A_reported_count_or_radius_repeats_the_answer()
    {
        var byMeans = Broad.Matrix.Grouped();
        var count = byMeans.Groups[0].ClusterCount;
        Assert.Equal(byMeans.Clusters(), Broad.Matrix.Grouped(new() { Count = count }).Clusters());

        var dense = Broad.Matrix.Grouped(ByDensity);
        Assert.Equal(dense.Clusters(), Broad.Matrix.Grouped(ByDensity with { Radius = dense.Radius }).Clusters());
    }

    [Theory]
    [InlineData(2, 1), InlineData(1, 5), InlineData(2, 2), InlineData(3, 3)]
    public void Tiny_images_keep_their_patterns(int width, int height)
    {
        Func<int, int, double> rising = (x, y) => 1 + x + y;
        Func<int, int, double> falling = (x, y) => 9 - x - y;
        Assert.Equal([1, 2, 1, 2], Scenes.Of(width, height, rising, falling, rising, falling).Grouped().Clusters());
    }

    [Theory]
    [InlineData(ClusteringAlgorithm.KMeans, 1), InlineData(ClusteringAlgorithm.KMeans, 2)]
    [InlineData(ClusteringAlgorithm.KMeans, 30)]
    [InlineData(ClusteringAlgorithm.UmapDbscan, 1), InlineData(ClusteringAlgorithm.UmapDbscan, 3)]
    [InlineData(ClusteringAlgorithm.UmapDbscan, 30)]
    public void Copies_of_one_image_are_one_group(ClusteringAlgorithm algorithm, int count)
    {
        var group = Assert.Single(Scenes.Of(8, 8, [.. Enumerable.Repeat(Scenes.Disc(3, 3, 2), count)])
            .Grouped(new() { Algorithm = algorithm }).Groups);
        Assert.Equal(("1", count, null), (group.Name, group.Count, group.Silhouette));
    }

    [Theory]
    [InlineData(3, 2), InlineData(4, 3), InlineData(30, 4)]
    public void Small_families_are_counted(int families, int size)
    {
        var random = new SeededRandom(4);
        Func<int, int, double> Noisy(int family) => (x, y) =>
            Scenes.Disc(4 + (8 * (family % 6)), 4 + (8 * (family / 6)), 3)(x, y) + (0.3 * random.NextDouble());
        int[] truth = [.. Enumerable.Range(0, families * size).Select(ion => 1 + (ion / size))];
        Assert.Equal(truth, Scenes.Of(48, 40, [.. truth.Select(family => Noisy(family - 1))]).Grouped().Clusters());
    }

    [Fact]
    public void One_outlying_family_does_not_hide_the_others()
    {
        // Eight families share the tissue and differ by a bright spot each. The ninth lies on the slide.
        var random = new SeededRandom(2);
        var tissue = Scenes.Disc(24, 20, 18);
        Func<int, int, double> Spot(double angle) =>
            Scenes.Disc(24 + (12 * Math.Cos(angle)), 20 + (12 * Math.Sin(angle)), 5);
        double Level(int family, int x, int y) =>
            family == 0 ? 1 - tissue(x, y) : tissue(x, y) + Spot(0.8 * family)(x, y);
        Func<int, int, double> Noisy(int family) => (x, y) => Level(family, x, y) * random.Between(0.6, 1.4);

        int[] truth = [.. Enumerable.Range(0, 9 * 20).Select(ion => 1 + (ion / 20))];
        Assert.Equal(truth, Scenes.Of(48, 40, [.. truth.Select(family => Noisy(family - 1))]).Grouped().Clusters());
    }

    [Fact]
    public void Two_unlike_images_are_two_groups() =>
        Assert.Equal([1, 2], Scenes.Of(8, 8, (x, _) => x, (x, _) => 8 - x).Grouped().Clusters());

    [Fact]
    public void An_answer_that_falls_short_comes_with_a_warning()
    {
        static string Warning(PeakMatrix matrix, GroupingOptions options)
        {
            var work = new Work();
            matrix.Grouped(options, work: work);
            return Assert.Single(work.WarningIds());
        }

        Assert.Equal("NoPatterns", Warning(Scenes.Of(1, 1, (_, _) => 1, (_, _) => 2), ByDensity));
        var twoPatterns = Scenes.Of(8, 8, (x, _) => x, (x, _) => 2 * x, (_, y) => y);
        Assert.Equal("FewerClusters", Warning(twoPatterns, new() { Count = 3 }));
        Assert.Equal("FewPixels", Warning(Scenes.Of(3, 3, (x, _) => x), new()));
        Assert.Equal("NoClusters", Warning(Broad.Matrix, ByDensity with { Radius = 0.001 }));
    }
}
