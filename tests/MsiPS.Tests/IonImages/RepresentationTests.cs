using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Transforms;
using static MsiPS.IonImageRepresentation;

namespace MsiPS.Tests.IonImages;

public class RepresentationTests
{
    private static readonly PeakMatrix Ripples = Scenes.Of(40, 9, (x, y) => 2 + Math.Sin(x * y));

    [Fact]
    public void A_regular_image_is_clipped_at_its_95th_percentile()
    {
        var ramp = Scenes.Of(101, 1, (x, _) => 7 + x);
        Scenes.AreClose(Enumerable.Range(0, 101).Select(x => Math.Min(1, x / 95.0)), ramp.Vector(Regular)!);
    }

    [Fact]
    public void A_rare_ion_is_clipped_over_its_detected_pixels()
    {
        var rare = Scenes.Of(100, 1, (x, _) => Math.Max(0, 10 * (x - 96)));
        Scenes.AreClose([0, 10 / 29.0, 20 / 29.0, 1], rare.Vector(Regular)![96..]);
    }

    [Theory]
    [InlineData(Regular), InlineData(Smoothed), InlineData(MedianThreshold)]
    public void Empty_and_constant_images_have_no_vector_and_extreme_ones_have_the_usual(IonImageRepresentation kind)
    {
        Func<int, int, double>[] flat = [(_, _) => 0, (_, _) => 5, (x, _) => x > 3 ? 1 : 1 + 1e-7];
        Func<int, int, double>[] ramps = [(x, _) => x, (x, _) => x * 4e37, (x, _) => x * 1e-37];
        var matrix = Scenes.Of(8, 8, [.. flat, .. ramps]);
        Assert.All([0, 1, 2], ion => Assert.Null(matrix.Vector(kind, ion)));

        var usual = matrix.Vector(kind, 3)!.Select(value => (double)value);
        Assert.All([4, 5], ion => Scenes.AreClose(usual, matrix.Vector(kind, ion)!));
    }

    [Fact]
    public void A_smoothed_image_is_the_gaussian_mean_over_the_measured_pixels_of_each_sample_and_plane()
    {
        var whole = Scenes.Of(40, 36, (x, y) => 2 + Math.Sin(x * y))
            .At(at => at with { Y = Array.ConvertAll(at.Y, y => y % 9), Z = Array.ConvertAll(at.Y, y => y / 9 % 2) })
            .Labelled(pixel => (pixel / 40) + 1 is >= 18 and < 36 ? "B" : "A", Label.Sample);
        int[] measured = [.. Enumerable.Range(0, 40 * 35).Where(pixel => pixel % 7 != 3)];
        var matrix = PixelSelection.Keep(whole, measured, new Work());

        var at = matrix.Data.Positions;
        double Weight(int a, int b)
        {
            var isSameSection = at.Z![a] == at.Z[b] && matrix.Samples![a] == matrix.Samples[b];
            var dx = Math.Abs(at.X[a] - at.X[b]);
            var dy = Math.Abs(at.Y[a] - at.Y[b]);
            return isSameSection && Math.Max(dx, dy) <= 6 ? Math.Exp(-(Math.Pow(dx, 2) + Math.Pow(dy, 2)) / 8) : 0;
        }

        var values = matrix.GetIonIntensities(0);
        var pixels = Enumerable.Range(0, matrix.PixelCount).ToArray();
        double MeanAround(int a) => pixels.Sum(b => Weight(a, b) * values[b]) / pixels.Sum(b => Weight(a, b));
        var means = Array.ConvertAll(pixels, MeanAround);
        var centre = means.Average();
        var length = Math.Sqrt(means.Sum(mean => (mean - centre) * (mean - centre)));

        Scenes.AreClose(means.Select(mean => (mean - centre) / length), matrix.OnDisk().Vector(Smoothed)!);
    }

    [Fact]
    public void A_hot_pixel_does_not_take_over_a_smoothed_image()
    {
        var disc = Scenes.Disc(10, 10, 6);
        var hotPixel = Scenes.Disc(25, 25, 0);
        var matrix = Scenes.Of(32, 32, disc, (x, y) => disc(x, y) + (1e6 * hotPixel(x, y)));
        Assert.InRange(Sums.OfProducts(matrix.Vector(Smoothed), matrix.Vector(Smoothed, 1)), 0.99, 1);
    }

    [Fact]
    public void Positions_in_steps_or_far_from_the_origin_give_the_same_image()
    {
        var moved = Ripples.At(at =>
            new([.. at.X.Select(x => (50 * x) - 2_000_000_000)], [.. at.Y.Select(y => 20 * y)]));
        Assert.Equal(Ripples.Vector(Smoothed), moved.Vector(Smoothed));
    }

    [Fact]
    public void A_stray_position_does_not_enlarge_the_grid()
    {
        var strayed = Ripples.At(at => at with { X = [int.MaxValue, .. at.X[1..]] });
        Assert.InRange(Section.FindAll(strayed)!.Single().Width, 41, 80);
    }

    [Theory]
    [InlineData(false, "PositionsUnknown"), InlineData(true, "PositionsScattered")]
    public void Without_an_image_the_default_falls_back_and_a_choice_is_refused(bool areKnown, string errorId)
    {
        var matrix = Scenes.Of(3000, 1, (x, _) => x).At(at => new(at.X, areKnown ? at.X : at.Y, AreKnown: areKnown));
        var work = new Work();
        Assert.Equal(Regular, Representation.Choose(matrix, new(), work).Kind);
        Assert.Equal(["SmoothingSkipped"], work.WarningIds());
        Assert.All([Smoothed, Neural, MedianThreshold], kind =>
            Expect.Error(errorId, () => matrix.Vector(kind), "'test'", "Regular"));
    }

    [Fact]
    public void The_median_threshold_drops_the_darker_half_and_lone_pixels()
    {
        // The median is 2: the left columns go, the bright pixel among them is filtered out, and the dark one on the
        // right is filled in.
        var matrix = Scenes.Of(7, 3, (x, y) => (x, y) switch { (0, 1) => 9, (6, 1) => 0, _ => x < 3 ? 1 : 2 });
        var rightColumns = Enumerable.Range(0, 21).Select(pixel => pixel % 7 < 3 ? 0 : 1 / Math.Sqrt(12));
        Scenes.AreClose(rightColumns, matrix.Vector(MedianThreshold)!);
    }

    [Fact]
    public void Sketches_of_long_vectors_keep_their_distances()
    {
        const int ions = 8200;
        const int length = 3000;
        static float Value(int ion, int i) => MathF.Sin(i * (ion + 1) / 500f);
        static bool Fill(float[] vector, int ion) =>
            Enumerable.Range(0, length).Select(i => vector[i] = Value(ion, i)).Sum() != 0;
        static double DistanceToFirst(int ion) =>
            Math.Sqrt(Enumerable.Range(0, length).Sum(i => Math.Pow(Value(ion, i) - Value(0, i), 2)));

        var firstFour = new Representation(Regular, length, () => (ion, vector) => ion < 4 && Fill(vector, ion));
        var images = ImageVectors.Compute(firstFour, ions, new Work());

        Assert.Equal(1024, images.Vectors[0].Length);
        var distances = new DistanceTable(images.Vectors, new Work()).Rows[0];
        Assert.All([1, 2, 3], ion => Assert.Equal(1, distances[ion] / DistanceToFirst(ion), 0.07));
    }

    [Fact]
    public void A_groups_picture_is_the_mean_of_its_regular_images() =>
        Scenes.AreClose([1 / 3.0, 2 / 3.0, 1 / 3.0, 0], RegularImages.Mean(
            Scenes.Of(4, 1, (x, _) => x < 2 ? 5 : 0, (x, _) => x % 3 > 0 ? 900 : 0, (_, _) => 3), [0, 1, 2]));
}
