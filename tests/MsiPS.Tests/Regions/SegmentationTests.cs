using MsiPS.Engine.Numerics;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Simulation;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.Regions;

public class SegmentationTests
{
    [Fact]
    public void A_phantom_falls_into_its_regions_numbered_by_size()
    {
        var raw = PhantomMatrix.Create(new Phantom(new()), new Work()).Matrix;
        var section = Normalization.Apply(raw, NormalizationMethod.Tic, new Work());
        var segments = new Segmentation(5).Apply(section, "Segment", new Work()).Labels["Segment"];
        Assert.InRange(Purity(segments, section.Labels[Label.Region]), 0.95, 1);
        var bySize = segments.CountBy(segment => segment!).OrderByDescending(each => each.Value);
        Assert.Equal(["1", "2", "3", "4", "5"], bySize.Select(each => each.Key));
    }

    [Fact]
    public void Smoothing_removes_speckle()
    {
        var noisy = Stripes(width: 20, noise: 0.7);
        double PurityAt(int radius) => Purity(
            new Segmentation(2, radius).Apply(noisy, "Segment", new Work()).Labels["Segment"],
            noisy.Labels[Label.Region]);
        Assert.InRange(PurityAt(0), 0.5, 0.93);
        Assert.InRange(PurityAt(2), 0.985, 1);
    }

    [Fact]
    public void Smoothing_keeps_stripes_that_are_narrower_than_its_window()
    {
        var stripes = Stripes(width: 2, noise: 0.1);
        var segments = new Segmentation(2, 3).Apply(stripes, "Segment", new Work()).Labels["Segment"];
        Assert.Equal(1, Purity(segments, stripes.Labels[Label.Region]));
    }

    [Fact]
    public void Neighbours_stay_within_a_sample_and_a_plane()
    {
        var matrix = Matrices.Of([100], 6, (_, _) => 1).Labelled(pixel => pixel == 2 ? "b" : "a", Label.Sample);
        var positions = new PixelPositions([5, 6, 5, 5, 7, 4], [5, 6, 5, 5, 5, 5], [1, 1, 1, 2, 1, 1]);
        var placed = new PeakMatrix(matrix.Data with { Positions = positions });
        var found = new List<(int, int)>();
        new Neighbourhoods(placed, 1).Find(0, found);
        Assert.Equal([(0, 0), (1, 2), (5, 1)], found.Order());
    }

    [Fact]
    public void What_cannot_be_segmented_says_why()
    {
        var flat = Matrices.Of([100], 4, (_, _) => 1);
        var work = new Work();
        Assert.Equal(["1"], new Segmentation(3, 1).Apply(flat, Label.Region, work).Labels[Label.Region].Values);
        Assert.Equal(["FewerRegions"], work.WarningIds());
        Expect.Error("TooFewPixels", () => new Segmentation(5).Apply(flat, Label.Region, work), "-Count");
        Expect.Error("LabelReserved", () => new Segmentation(2).Apply(flat, "sample", work));
        var table = new PeakMatrix(flat.Data with { Positions = flat.Data.Positions with { AreKnown = false } });
        Expect.Error("PositionsUnknown", () => new Segmentation(2, 1).Apply(table, Label.Region, work), "-Radius");
    }

    [Fact]
    public void The_bladder_shows_its_lining_its_wall_and_the_outside()
    {
        var bladder = Shared.Matrix("data/bladder-dhb");
        static string PartOf(string? region) => region switch
        {
            "3" or "4" => "outside",
            "6" => "lining",
            _ => "wall",
        };
        var parts = new Label("Part", [.. bladder.Labels[Label.Region].Select(PartOf)]);
        var segments = new Segmentation(6).Apply(bladder, "Segment", new Work()).Labels["Segment"];
        Assert.InRange(Purity(segments, parts), 0.85, 1);
        Assert.Equal(3, segments.PixelsByValue().Select(pixels =>
            pixels.CountBy(pixel => parts[pixel]!).MaxBy(each => each.Value).Key).Distinct().Count());
    }

    private static PeakMatrix Stripes(int width, double noise)
    {
        var random = new SeededRandom(1);
        int Stripe(int pixel) => pixel % 40 / width % 2;
        return Matrices.Of([100, 200, 300], 1600, (pixel, _) =>
            10 + Stripe(pixel) + (noise * random.NextGaussian()), width: 40).Labelled(pixel => $"{Stripe(pixel)}");
    }

    /// <summary>The share of the pixels that belong to their segment's commonest true region.</summary>
    private static double Purity(Label segments, Label truth)
    {
        int InCommonest(int[] pixels) => pixels.CountBy(pixel => truth.Codes[pixel]).Max(each => each.Value);
        return (double)segments.PixelsByValue().Sum(InCommonest) / segments.Count;
    }
}
