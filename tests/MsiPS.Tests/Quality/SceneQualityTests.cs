using MsiPS.Engine.Import;
using MsiPS.Tests.Scenes;

namespace MsiPS.Tests.Quality;

public class SceneQualityTests
{
    [Theory, InlineData(101), InlineData(102), InlineData(103)]
    public void A_clean_scene_passes(int seed) => Assert.Empty(Import(Draw(seed, RunFaults.None)).Faults());

    [Theory, InlineData(101), InlineData(102)]
    public void Failed_shots_and_fading_are_measured(int seed)
    {
        var scene = Draw(seed, new RunFaults { EmptyShare = 0.04, NoiseOnlyShare = 0.04, Fading = 0.75 });
        var failedShare = scene.Pixels.Average(pixel => pixel.State == PixelState.Sound ? 0 : 1.0);
        var matrix = Import(scene);

        Assert.Equal(failedShare, matrix.Check("EmptyPixels").Value!.Value, 0.02);
        Assert.Equal(0.75, matrix.Check("FallingIntensity").Value!.Value, 0.15);
    }

    [Theory]
    [InlineData("vibrio-chca/vibrio.imzML", "CHCA"), InlineData("serum-linear/fiedler.imzML", null)]
    public void A_sound_real_acquisition_passes(string file, string? calibrant) =>
        Assert.Empty(SpectrumImport.Read(Shared.File($"data/{file}"), new(), new(), new Work()).Faults(calibrant));

    [Fact]
    public void The_bladder_on_its_slide_passes() => Assert.Empty(Shared.Matrix("data/bladder-dhb").Faults("DHB"));

    private static Scene Draw(int seed, RunFaults faults) =>
        new(SceneSettings.Draw(seed) with { Faults = faults, Width = 24, Height = 24, CompoundCount = 200 });

    private static PeakMatrix Import(Scene scene)
    {
        using var folder = new TemporaryFolder();
        return SpectrumImport.Read(scene.Write(folder["scene.imzML"]), new(), new(), new Work());
    }
}
