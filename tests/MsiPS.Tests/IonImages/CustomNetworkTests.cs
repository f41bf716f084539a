using MsiPS.Engine.IonImages.Neural;

namespace MsiPS.Tests.IonImages;

public sealed class CustomNetworkTests : IDisposable
{
    /// <summary>Three patches of 16 pixels. The middle one is the brightest, with a quarter of it white.</summary>
    private static readonly PeakMatrix Stripe = Scenes.Of(32, 16, (x, _) => x is >= 14 and < 18 ? 9 : 0);

    private static readonly GeneratedModel Small = new(Side: 16, Features: 6);

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_model_of_Xceptions_form_gets_values_from_minus_one_to_one_and_its_maximum_is_taken()
    {
        var withoutGains = Embed(new GeneratedModel()).Select((value, i) => value / (1 + (i / 3)));
        Scenes.AreClose(Enumerable.Repeat(-0.5, 2048), withoutGains, 0.002);
    }

    [Theory]
    [InlineData(InputScaling.Unit, 0.25, 0.25, 0.25), InlineData(InputScaling.Byte, 63.75, 63.75, 63.75)]
    [InlineData(InputScaling.Caffe, 63.75 - 103.06, 63.75 - 115.90, 63.75 - 123.15)]
    [InlineData(InputScaling.ImageNet, (0.25 - 0.485) / 0.229, (0.25 - 0.456) / 0.224, (0.25 - 0.406) / 0.225)]
    public void Each_scaling_reaches_its_channels_in_every_layout(
        InputScaling scaling, double first, double second, double third)
    {
        GeneratedModel[] forms =
        [
            Small,
            Small with { ChannelsLast = false },
            Small with { IsPooled = false },
            Small with { ChannelsLast = false, IsPooled = false },
            Small with { Side = null },
            Small with { Batch = 4, IsPooled = false },
            Small with { InputType = 11 },
            Small with { InputType = 10 },
        ];
        double[] expected = [first, second, third, 2 * first, 2 * second, 2 * third];
        Assert.All(forms, form => Scenes.AreClose(expected, Embed(form, scaling), 0.01 * Math.Abs(first)));
    }

    [Fact]
    public void A_grey_model_and_one_for_bytes_work()
    {
        Scenes.AreClose([0.25, 0.25], Embed(Small with { Channels = 1, Features = 2 }, InputScaling.Unit));
        Scenes.AreClose([63.75, 63.75], Embed(Small with { InputType = 2, Features = 2 }));
    }

    [Fact]
    public void A_patch_is_square_on_the_slide_and_stays_within_its_sample()
    {
        var topBand = Scenes.Of(16, 16, (_, y) => y < 4 ? 1 : 0);
        var tall = new PeakMatrix(topBand.Data with { PixelSize = 50, PixelHeight = 100 });
        Assert.Equal(0.5, Embed(Small.Bytes(), new("", InputScaling.Unit), tall)[0], 1e-3);

        var middleBand = Scenes.Of(16, 32, (_, y) => y is >= 12 and < 20 ? 1 : 0);
        var halves = middleBand.Labelled(pixel => pixel < 256 ? "A" : "B", Label.Sample);
        Assert.Equal(0.25, Embed(Small.Bytes(), new("", InputScaling.Unit), halves)[0], 1e-3);
    }

    [Fact]
    public void A_file_that_is_no_usable_model_is_named_with_its_fault()
    {
        void Refused(byte[] bytes, string fault) =>
            Expect.Error("ModelUnusable", () => Embed(bytes, new("")), "model.onnx", fault);

        Refused([], "cannot load");
        Refused("<html>Not found</html>"u8.ToArray(), "cannot load");
        Refused(Small.Bytes()[..200], "cannot load");
        Refused((Small with { Channels = 5 }).Bytes(), "[any, 16, 16, 5]");
        Refused((Small with { InputType = 7 }).Bytes(), "Int64");
        Refused((Small with { Features = 1 }).Bytes(), "no vector or map");
        Refused((Small with { Side = 100_000 }).Bytes(), "too large");
        Refused((Small with { Gain = float.NaN }).Bytes(), "not finite");
        Expect.Error("ModelSizeFixed", () => Embed(Small.Bytes(), new("", Size: 71)), "-InputSize");
        Expect.Error("ModelOutputNotFound", () => Embed(Small.Bytes(), new("", Output: "logits")), "'features'");
    }

    private float[] Embed(GeneratedModel model, InputScaling scaling = ModelFile.DefaultScaling) =>
        Embed(model.Bytes(), new("", scaling));

    private float[] Embed(byte[] model, ModelFile file, PeakMatrix matrix = null)
    {
        File.WriteAllBytes(folder["model.onnx"], model);
        var written = file with { Path = folder["model.onnx"] };
        IPatchNetwork Open(double _) => CustomNetwork.Open(NeuralTests.Module, written);
        return NeuralTests.Embed(matrix ?? Stripe, new() { Smoothing = 0, PatchPixels = 16, OpenNetwork = Open })[0];
    }
}
