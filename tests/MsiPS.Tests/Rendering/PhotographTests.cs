using MsiPS.Engine.Formats.Npz;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Raster;
using MsiPS.Engine.Transforms;
using MsiPS.Engine.Transforms.Merging;
using MsiPS.Tests.Regions;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Tests.Rendering;

/// <summary>The photograph's red and green tell the column and row of each of its pixels.</summary>
public sealed class PhotographTests : TableFiles
{
    private const int Zoom = 7;

    private static readonly Slide Slide = new(
        Slide.Blob("kidney", 90, 150, 60, new SeededRandom(1)), Slide.Rectangle("matrix", 170, 60, 230, 110))
    {
        Radians = 0.2,
    };

    private readonly string sequence;

    public PhotographTests()
    {
        sequence = Write(Slide.Xml, "run.mis");
        SavePhotograph("slide.png", 600, 400);
    }

    private PeakMatrix Labelled => Attach(Slide.MatrixOf(Slide.Spots()), sequence);

    [Fact]
    public void The_photograph_stays_in_place_through_a_selection_and_an_npz()
    {
        var whole = Labelled;
        AssertPlaced(whole, new OwnBackground());

        var part = PixelSelection.Keep(whole, [.. Enumerable.Range(40, 30)], Work);
        var npz = new MemoryStream();
        PeakMatrixFile.Write(part, npz, Work);
        var stored = PeakMatrixFile.Read(Write(npz.ToArray(), "part.npz"), Work);
        AssertPlaced(stored, new OwnBackground());
        AssertPlaced(stored, BackgroundSource.Read(sequence));
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void A_sequence_places_its_photograph_under_a_matrix_that_never_saw_it() =>
        AssertPlaced(Slide.MatrixOf(Slide.Spots()), BackgroundSource.Read(sequence));

    [Fact]
    public void Each_sample_of_a_merge_keeps_its_own_photograph()
    {
        var shifted = Slide.MatrixOf(Slide.Spots().Select(spot => spot with { X = spot.X + 9 }));
        var merge = new MatrixMerge(SampleNames: ["a", "b", "c"]);
        var study = merge.Apply([Labelled, Attach(shifted, sequence), shifted], Work);
        var backgrounds = new Backgrounds(new OwnBackground(), Work);
        var under = SectionLayout.For(study).Panels.Select(panel => backgrounds.Under(study, panel, 50, 50)).ToList();
        Assert.Equal(under[0][20, 30], under[1][20, 30]);
        Assert.Null(under[2]);
    }

    [Fact]
    public void A_missing_photograph_is_a_warning_and_a_copy_of_its_name_takes_its_place()
    {
        var matrix = Labelled;
        File.Delete(Folder["slide.png"]);
        Assert.Contains(Cells(Draw(matrix, new OwnBackground())), color => color.A == 0);
        Assert.Equal(["PhotographNotFound"], Work.WarningIds());
        Expect.Error("PhotographNotFound", () => Draw(matrix, BackgroundSource.Read(sequence)));

        AssertPlaced(matrix, BackgroundSource.Read(SavePhotograph("slide.tif", 600, 400)));
    }

    [Fact]
    public void A_smaller_copy_of_the_photograph_is_not_drawn()
    {
        SavePhotograph("slide.png", 540, 360);
        Expect.Error("BackgroundMismatch", () => Draw(Labelled, BackgroundSource.Read(sequence)), "original size");
    }

    [Fact]
    public void A_map_through_more_than_three_pairs_leaves_errors_that_cancel()
    {
        // The errors +1, -1, -1, +1 at the corners of a square are orthogonal to every affine function.
        static PointPair Pair(double x, double y, double error) =>
            new(new(x, y), new((2 * x) - y + 5 + error, (3 * y) + x - 7));
        var map = AffineMap.Through([Pair(0, 0, 1), Pair(10, 0, -1), Pair(0, 10, -1), Pair(10, 10, 1)]);
        Assert.Equal([2, -1, 5, 1, 3, -7], map.Coefficients.Select(number => Math.Round(number, 9)));
        Assert.Null(AffineMap.Through([Pair(0, 0, 0), Pair(1, 2, 0), Pair(3, 6, 0)]));
    }

    private static IEnumerable<Rgba> Cells(Canvas canvas) =>
        Enumerable.Range(0, canvas.Width * canvas.Height).Select(i => canvas[i % canvas.Width, i / canvas.Width]);

    private string SavePhotograph(string name, int width, int height)
    {
        using var photograph = new Image<Rgb24>(width, height);
        for (var i = 0; i < width * height; i++)
        {
            photograph[i % width, i / width] = new Rgb24((byte)(i % width), (byte)(i / width), 0);
        }

        photograph.Save(Folder[name]);
        return Folder[name];
    }

    private Canvas Draw(PeakMatrix matrix, BackgroundSource source) => PictureFrame.Draw(
        ValuePicture.ForIon(matrix, 0),
        new PictureOptions { IsBare = true, Zoom = Zoom, Opacity = 0, Backgrounds = new(source, Work) });

    /// <summary>A cell's centre shows its true place. Four samples err by a quarter, and rounding by a half.</summary>
    private void AssertPlaced(PeakMatrix matrix, BackgroundSource source)
    {
        var canvas = Draw(matrix, source);
        var (x, y, _, _) = matrix.Data.Positions;
        Assert.All(Enumerable.Range(0, matrix.PixelCount), pixel =>
        {
            var (column, row) = Slide.OnPhotograph(x[pixel], y[pixel]);
            var color = canvas[((x[pixel] - x.Min()) * Zoom) + (Zoom / 2), ((y[pixel] - y.Min()) * Zoom) + (Zoom / 2)];
            Assert.InRange(color.R - column, -0.75, 0.75);
            Assert.InRange(color.G - row, -0.75, 0.75);
        });
    }
}
