using MsiPS.Engine.Import;
using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Families;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Tests.Scenes.Patterns;

namespace MsiPS.Tests.IonImages;

public class FamilyTests
{
    private static readonly GroupingOptions ByDensity = new() { Algorithm = ClusteringAlgorithm.UmapDbscan };

    [Theory]
    [InlineData(101, 2), InlineData(102, 3), InlineData(103, 7), InlineData(104, 15)]
    public void Planted_families_are_found_among_patternless_ions(int seed, int familyCount)
    {
        var planted = new PatternScene(seed) { FamilyCount = familyCount, PatternlessCount = 40 }.Draw();
        var analysis = planted.Matrix.Grouped();
        Assert.Equal(familyCount, analysis.Groups[0].ClusterCount);
        Assert.InRange(planted.AdjustedRandIndex(analysis), 0.95, 1);
        Assert.InRange(analysis.Members.TakeLast(40).Count(member => member.IsNoise), 38, 40);

        var dense = planted.Matrix.Grouped(ByDensity);
        Assert.InRange(dense.Groups[0].ClusterCount, 2, 2 * familyCount);
        Assert.InRange(planted.Homogeneity(dense), 0.85, 1);
    }

    [Theory]
    [InlineData(0), InlineData(0.8)]
    public void Noise_has_no_family_whatever_brightness_its_pixels_share(double brightness) =>
        Assert.All(Enumerable.Range(101, 8), seed =>
            Assert.Equal(0, CountOf((PatternScene.Noise(seed) with { Brightness = brightness }).Draw().Matrix)));

    [Theory]
    [InlineData(ClusteringAlgorithm.KMeans), InlineData(ClusteringAlgorithm.UmapDbscan)]
    public void The_patternless_case_is_all_noise_and_warns(ClusteringAlgorithm algorithm)
    {
        var work = new Work();
        var analysis = Table("cases/no-pattern").Grouped(new() { Algorithm = algorithm }, work: work);
        Assert.True(Assert.Single(analysis.Groups).IsNoise);
        Assert.Equal(["NoStructure"], work.WarningIds());
    }

    [Fact]
    public void A_count_that_is_forced_on_noise_is_given_with_a_warning()
    {
        var work = new Work();
        var analysis = PatternScene.Noise(101).Draw().Matrix.Grouped(new() { Count = 3 }, work: work);
        Assert.Equal(3, analysis.Groups.Count);
        Assert.Equal(["NoStructure"], work.WarningIds());
    }

    [Fact]
    public void Without_positions_ions_vouch_for_each_other()
    {
        var planted = new PatternScene(105) { FamilyCount = 4, PatternlessCount = 0, Brightness = 0 }.Draw();
        Assert.Equal(4, CountOf(planted.Matrix.At(positions => positions with { AreKnown = false })));
        Assert.Equal(0, CountOf(Table("cases/no-pattern").At(positions => positions with { AreKnown = false })));
    }

    [Fact]
    public void Without_positions_the_isotopes_of_a_speckled_compound_are_no_family()
    {
        var planted = PlantedFamilies.Speckled(12);
        Assert.Equal(planted.FamilyCount, CountOf(planted.Matrix.At(positions => positions with { AreKnown = false })));
    }

    [Fact]
    public void Families_that_differ_only_in_a_small_structure_are_told_apart()
    {
        var planted = PlantedFamilies.SmallStructures(12);
        Assert.InRange(planted.AdjustedRandIndex(planted.Matrix.Grouped()), 0.9, 1);

        int[] plain = [.. Enumerable.Range(0, planted.Families.Length).Where(ion => planted.Families[ion] == "Plain")];
        Assert.Equal(1, CountOf(planted.Matrix.WithIons(plain)));
    }

    [Fact]
    public void The_published_rule_gives_every_vector_to_plain_k_means()
    {
        var matrix = new PatternScene(106) { FamilyCount = 3, PatternlessCount = 20 }.Draw().Matrix;
        var regular = new RepresentationOptions { Kind = IonImageRepresentation.Regular };
        var clusters = matrix.Grouped(new() { Rule = GroupingRule.Published, Count = 5 }, regular).Clusters();

        var work = new Work();
        var vectors = ImageVectors.Compute(RegularImages.Represent(matrix), matrix.IonCount, work).Vectors;
        Assert.Equal(KMeans.Cluster(Points.OfRows(vectors, work), 5, work).ClusterOfPoint.Select(i => i + 1), clusters);
    }

    [Theory]
    [InlineData("data/vibrio-chca"), InlineData("data/bladder-dhb"), InlineData("data/glioblastoma")]
    public void The_count_of_real_data_outlasts_the_loss_of_a_twentieth_of_the_ions(string folder)
    {
        var matrix = folder == "data/vibrio-chca"
            ? SpectrumImport.Read(Shared.File($"{folder}/vibrio.imzML"), new(), new(), new Work())
            : Table(folder);
        var count = CountOf(matrix);
        Assert.InRange(count, 3, 15);
        Assert.All(Enumerable.Range(1, 5), seed =>
            Assert.InRange(CountOf(PatternScene.Thinned(matrix, seed)), count - 1, count + 1));
    }

    private static PeakMatrix Table(string folder) =>
        PeakTableReader.Read(Shared.File($"{folder}/peaks.csv.gz"), new(), new Work());

    private static int CountOf(PeakMatrix matrix) =>
        IonFamilies.Find(matrix, new JudgedImages(matrix, sigma: null, new Work()), new Work()).Count;
}
