using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Raster;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Tests.Rendering;

public class PictureTests
{
    private static readonly PictureOptions Bare = new() { IsBare = true, ColorMap = ColorMap.Gray };

    /// <summary>Three pixels at (-1, 5), (0, 5) and (0, 6), with intensities 0, 50 and 100.</summary>
    private static readonly PeakMatrix Corner = new(
        Matrices.OfSpectra([0, 1], [50, 0], [100, 1]).Data with { Positions = new([-1, 0, 0], [5, 5, 6]) });

    [Fact]
    public void A_bare_png_has_one_pixel_a_cell_in_viridis_and_unmeasured_cells_are_transparent()
    {
        using var stream = new MemoryStream();
        PictureFrame.Draw(ValuePicture.ForIon(Corner, 0), new() { IsBare = true }).WritePng(stream);
        using var png = Image.Load<Rgba32>(stream.ToArray());
        Assert.Equal((2, 2), (png.Width, png.Height));
        Assert.Equal(0, png[0, 1].A);
        Assert.True(png[0, 0] is { R: 68, G: 1, B: 84, A: 255 }, $"{png[0, 0]}");
        Assert.True(png[1, 1] is { R: 253, G: 231, B: 36 or 37, A: 255 }, $"{png[1, 1]}");
    }

    [Theory, InlineData(20), InlineData(1000)]
    public void A_hot_spot_does_not_darken_the_rest(int pixels)
    {
        var matrix = Matrices.Of([100], pixels, (pixel, _) => pixel == 0 ? 1e6 : 10);
        var canvas = PictureFrame.Draw(ValuePicture.ForIon(matrix, 0), Bare);
        Assert.Equal(Rgba.White, canvas[0, 0]);
        Assert.InRange(canvas[1, 0].R, 127, 255);
    }

    [Fact]
    public void Enlarging_adds_no_colours()
    {
        var canvas = PictureFrame.Draw(ValuePicture.ForIon(Corner, 0), Bare with { Zoom = 7, Maximum = 100 });
        Assert.Equal([49, 49, 49, 49], Colors(canvas).GroupBy(color => color).Select(same => same.Count()));
        Assert.Equal(128, canvas[7, 6].R);
    }

    [Fact]
    public void The_scale_bar_has_a_round_length_at_the_sections_scale()
    {
        // 40 pixels of 50 µm are 2 mm, so the bar is 500 µm: 10 cells.
        var matrix = new PeakMatrix(Matrices.Of([100], 800, (_, _) => 1, width: 40).Data with { PixelSize = 50 });
        var canvas = PictureFrame.Draw(ValuePicture.ForIon(matrix, 0), new() { Zoom = 9 });
        int BlackInRow(int y) => Enumerable.Range(0, canvas.Width).Count(x => canvas[x, y] == Rgba.Black);
        Assert.Equal(90, Enumerable.Range(0, canvas.Height).Max(BlackInRow));
    }

    [Fact]
    public void Samples_stand_side_by_side_on_one_scale()
    {
        var matrix = new PeakMatrix(Matrices.OfSpectra([100], [50]).Data with { Positions = new([7, 7], [3, 3]) })
            .Labelled(pixel => $"s{pixel}", Label.Sample);
        var canvas = PictureFrame.Draw(ValuePicture.ForIon(matrix, 0), Bare with { ClipPercentile = 100 });
        Assert.Equal([Rgba.White, default, new(128, 128, 128)], Colors(canvas));
    }

    [Fact]
    public void A_composite_puts_each_ion_in_its_channel()
    {
        var composite = CompositePicture.FromChannels([ValuePicture.ForIon(Corner, 0), ValuePicture.ForIon(Corner, 1)]);
        var canvas = PictureFrame.Draw(composite, Bare with { ClipPercentile = 100 });
        Assert.Equal([new(0, 255, 0), new(128, 0, 0), default, new(255, 255, 0)], Colors(canvas));
    }

    [Fact]
    public void A_background_shows_where_the_signal_is_weak_and_must_have_the_sections_shape()
    {
        var red = Rgba.FromHex(0xFF0000);
        static Backgrounds Cropped(Canvas picture) => new(new GivenBackground("crop.png", picture), new Work());
        var options = Bare with { Backgrounds = Cropped(new Canvas(20, 20, red)), Opacity = 1, Maximum = 100 };
        var canvas = PictureFrame.Draw(ValuePicture.ForIon(Corner, 0), options);
        Assert.Equal((red, red, Rgba.White), (canvas[0, 0], canvas[0, 1], canvas[1, 1]));

        var tooWide = options with { Backgrounds = Cropped(new Canvas(30, 20)) };
        Expect.Error("BackgroundMismatch", () => PictureFrame.Draw(ValuePicture.ForIon(Corner, 0), tooWide));
    }

    [Fact]
    public void Outlines_run_only_between_regions()
    {
        var matrix = Matrices.Of([100], 3, (_, _) => 0).Labelled(pixel => pixel < 2 ? "a" : "b");
        var canvas = PictureFrame.Draw(ValuePicture.ForIon(matrix, 0), Bare with { Zoom = 4, OutlineLabel = "Region" });
        Assert.Equal([8], Enumerable.Range(0, 12).Where(x => canvas[x, 1] == Rgba.White));
    }

    [Fact]
    public void A_stray_position_is_refused_before_memory_is_taken()
    {
        var strayed = new PeakMatrix(Corner.Data with { Positions = new([int.MinValue, 0, int.MaxValue], [0, 1, 2]) });
        Expect.Error("PictureTooLarge", () => SectionLayout.For(strayed));
    }

    [Fact]
    public void Text_is_drawn_within_its_measured_width()
    {
        var canvas = new Canvas(400, 30, Rgba.White);
        var text = Lettering.Fitted("\u00D6l & Fett \u2265 5 \u00B5m, and much more than fits", 16, 150);
        canvas.Write(text, 0, 5, 16, Rgba.Black);
        bool HasInk(int x) => Enumerable.Range(0, 30).Any(y => canvas[x, y] != Rgba.White);
        var inked = Enumerable.Range(0, 400).Where(HasInk).ToList();
        Assert.InRange(inked.Max(), 120, 150);
        Assert.EndsWith("fits", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_shared_scale_gives_equal_intensities_equal_colours()
    {
        var matrix = Matrices.OfSpectra([10, 10], [10, 40]);
        var files = new PictureFiles("images", Bare with { ClipPercentile = 100 }) { SharesScale = true };
        Array.ForEach([0, 1, 0], ion => files.Add(ValuePicture.ForIon(matrix, ion)));
        var planned = files.Take(new Work());
        Assert.Equal(["test_100.0000.png", "test_200.0000.png"], planned.Select(file => Path.GetFileName(file.Path)));
        Assert.All(planned, file => Assert.Equal(64, file.Draw()[0, 0].R));
    }

    private static IEnumerable<Rgba> Colors(Canvas canvas) =>
        Enumerable.Range(0, canvas.Width * canvas.Height).Select(i => canvas[i % canvas.Width, i / canvas.Width]);
}
