using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Neural;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.IonImages;

public class NeuralTests
{
    internal static NeuralModule Module
    {
        get
        {
            var folder = Path.Combine(Shared.Checkout, "out", NeuralModule.Name);
            Prerequisite.Require(Directory.Exists(folder), "The companion module that 'build.ps1 Build' makes");
            return new(folder);
        }
    }

    internal static RepresentationOptions Options { get; } =
        new() { Kind = IonImageRepresentation.Neural, OpenNetwork = cells => new ResNet(Module, cells) };

    internal static float[][] Embed(PeakMatrix matrix, RepresentationOptions options, Work work = null)
    {
        int[] ions = [.. Enumerable.Range(0, matrix.IonCount)];
        return [.. NeuralImages.Embeddings(matrix, ions, options, work ?? new Work()).Select(row => row.Vector)];
    }

    [Fact]
    public void A_structure_gives_the_same_features_anywhere_even_across_the_seam_of_two_tiles()
    {
        // 63 patches make two tiles, whose seam is at 256.
        var discs = new[] { 128, 384, 256 }.Select(x => Scenes.Disc(x, 16, 4));
        var matrix = Scenes.Of(512, 32, [.. discs, (x, _) => x / 6 % 2, (_, _) => 1]);
        var vectors = Embed(matrix, Options with { PatchPixels = 16 });
        double Cosine(int ion) => Sums.OfProducts(vectors[0], vectors[ion]) / Math.Sqrt(
            Sums.OfProducts(vectors[0], vectors[0]) * Sums.OfProducts(vectors[ion], vectors[ion]));

        Assert.InRange(Cosine(1), 0.999, 1.0001);
        Assert.InRange(Cosine(2), 0.97, 1.0001);
        Assert.InRange(Cosine(3), 0, 0.9);
        Assert.Equal(new float[256], vectors[4]);
    }

    [Fact]
    public void A_vector_depends_neither_on_the_threads_nor_on_the_other_ions()
    {
        var matrix = PlantedFamilies.Broad(1).Matrix.WithIons([0, 1, 2, 3]);
        var all = Embed(matrix, Options, new Work { ThreadLimit = 4 });
        var two = NeuralImages.Embeddings(matrix.OnDisk(), [3, 1], Options, new Work { ThreadLimit = 1 });
        Assert.Equal([all[3], all[1]], two.Select(row => row.Vector));
    }

    [Fact]
    public void The_network_keeps_isotopes_together_under_speckle_at_least_as_well_as_regular_images()
    {
        var planted = PlantedFamilies.Speckled(21);
        double Ratio(RepresentationOptions images)
        {
            var analysis = planted.Matrix.Grouped(new() { Count = planted.FamilyCount }, images);
            return new IsotopePairs(MinimumCorrelation: -1).Measure(analysis, new Work()).Ratio!.Value;
        }

        Assert.True(Ratio(Options) >= Ratio(new() { Kind = IonImageRepresentation.Regular }));
    }

    [Theory]
    [InlineData(50.0, null, "30", null), InlineData(50.0, 1.0, "20", null), InlineData(null, null, "16", null)]
    [InlineData(500.0, null, "8", null)]
    [InlineData(null, 1.0, "16", "PixelSizeUnknown"), InlineData(50.0, 1500.0, "64", "PatchSizeLimited")]
    public void Patches_are_sized_in_millimetres_or_else_from_the_image(
        double? pixelSize, double? patchSize, string pixels, string? warning)
    {
        var work = new Work();
        var matrix = new PeakMatrix(Scenes.Of(64, 10, (x, _) => x).Data with { PixelSize = pixelSize });
        Embed(matrix, Options with { PatchSize = patchSize }, work);
        Assert.Equal(pixels, work.Details.Single(detail => detail.Key == "PatchPixels").Value);
        Assert.Equal(warning, work.WarningIds().SingleOrDefault());
    }

    [Theory]
    [InlineData(1, 2), InlineData(3, 3), InlineData(300, 1)]
    public void Tiny_and_thin_images_have_features(int width, int height) =>
        Assert.Contains(Embed(Scenes.Of(width, height, (x, y) => x + y), Options)[0], value => value > 0);

    [Fact]
    public void The_companion_is_found_in_a_version_folder_and_another_version_is_refused()
    {
        using var root = new TemporaryFolder();
        string Install(string folder, string version)
        {
            Directory.CreateDirectory(root[folder]);
            var manifest = Path.Combine(root[folder], "MsiPS.Neural.psd1");
            File.WriteAllText(manifest, $"@{{\r\n ModuleVersion = '{version}'\r\n}}");
            return root[folder];
        }

        NeuralModule Find() => NeuralModule.Find([], ["", root["a"], root["b"]]);
        Expect.Error("NeuralModuleMissing", () => Find(), "PSModulePath", "beside");
        var old = Install(Path.Combine("a", "MsiPS.Neural"), "0.0.1");
        Expect.Error("NeuralModuleMismatch", () => Find(), old, "0.0.1", HistoryStep.CurrentVersion);
        var versionFolder = Path.Combine("b", "MsiPS.Neural", HistoryStep.CurrentVersion);
        var current = Install(versionFolder, HistoryStep.CurrentVersion);
        Assert.Equal(current, Find().Folder);
        Expect.Error("NeuralModuleDamaged", () => _ = Find().LibraryPath, "is missing");
    }

    [Fact]
    public void A_network_that_was_cut_short_in_copying_is_named()
    {
        new ResNet(Module, 16).Dispose();
        using var root = new TemporaryFolder();
        using var whole = new BinaryReader(File.OpenRead(Module.NetworkPath));
        var models = Directory.CreateDirectory(root["models"]).FullName;
        File.WriteAllBytes(Path.Combine(models, "ResNet18.onnx"), whole.ReadBytes(100_000));
        Expect.Error("NeuralModuleDamaged", () => new ResNet(new(root.Path), 16).Dispose(), "ResNet18.onnx");
    }
}
