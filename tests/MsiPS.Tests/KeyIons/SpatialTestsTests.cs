using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MsiPS.Engine.KeyIons;
using MsiPS.Engine.KeyIons.Spatial;
using MsiPS.Tests.Scenes;
using MsiPS.Tests.Scenes.Markers;

namespace MsiPS.Tests.KeyIons;

public class SpatialTestsTests
{
    private static readonly KeyIonOptions Everything = new() { All = true, Scopes = Enum.GetValues<KeyIonScope>() };

    [Fact]
    public void The_reference_image_has_its_p_value()
    {
        var lines = Shared.Rows("golden/annotation/spatial-p.csv");
        int[] Column(string name) => [.. lines.Select(line => (int)Shared.Number(line[name]))];
        var values = Matrices.Of([100], lines.Count, (pixel, _) => Shared.Number(lines[pixel]["value"]));
        var matrix = new PeakMatrix(values.Data with { Positions = new(Column("x"), Column("y")) })
            .Labelled(pixel => lines[pixel]["inside"]);
        Assert.All(KeyIonFinder.Find(matrix, Everything, new Work()), row =>
        {
            Assert.Equal(29.184843, row.EffectivePixelCount!.Value, 1e-6);
            Assert.Equal(0.09124378, row.SpatialPValue!.Value, 1e-8);
        });
    }

    [Theory, InlineData(19, 13), InlineData(200, 1), InlineData(2, 90)]
    public void Every_scope_equals_the_sum_over_all_pairs_of_pixels(int width, int height)
    {
        var canvas = new Canvas(width, height);
        string?[] names = ["a", "b", null, "c", "a", "c", "b"];
        var matrix = MarkerTrials.SmoothImages(canvas, reach: 2, imageCount: 3, seed: 1)
            .Labelled(pixel => names[pixel * names.Length / canvas.PixelCount]);
        var rows = KeyIonFinder.Find(matrix.OnDisk(), Everything, new Work());
        Assert.All(rows, row =>
        {
            string?[] rivals = row.Scope == KeyIonScope.Absolute ? [.. names.Except([null, row.Region])] : [row.Versus];
            var (pValue, count) = rivals.Max(versus => ByDefinition(matrix, row.Ion, row.Region, versus));
            Assert.Equal(count, row.EffectivePixelCount!.Value, 1e-7);
            Assert.Equal(pValue, row.SpatialPValue!.Value, 1e-9);
        });

        var pairs = rows.Where(row => row.Scope == KeyIonScope.Pair).DistinctBy(row => row.SpatialPValue).ToList();
        Assert.All(pairs, row =>
        {
            var adjusted = pairs.Where(other => other.SpatialPValue >= row.SpatialPValue).Min(other =>
                other.SpatialPValue * 9 / pairs.Count(each => each.SpatialPValue <= other.SpatialPValue));
            Assert.Equal(adjusted!.Value, row.SpatialQValue!.Value, 1e-12);
        });
    }

    /// <summary>Of 400 tests at a true rate of 5%, more than 32 reject once in 300 times.</summary>
    [Theory, InlineData(44, 32, 0), InlineData(44, 32, 3), InlineData(44, 32, 9), InlineData(90, 70, 4)]
    public void Smooth_null_images_are_significant_at_most_one_time_in_twenty(int width, int height, int reach)
    {
        var canvas = new Canvas(width, height);
        var images = MarkerTrials.SmoothImages(canvas, reach, imageCount: 400, seed: 1);
        Assert.All(MarkerTrials.Shapes, shape => Assert.InRange(
            MarkerTrials.Compare(images, canvas, shape).Count(row => row.SpatialPValue <= 0.05), 0, 32));
    }

    /// <summary>The large images are tested on a coarse grid, whose cells are thicker than the layer.</summary>
    [Theory, InlineData(44, 32, true), InlineData(44, 32, false), InlineData(150, 70, true), InlineData(150, 70, false)]
    public void Streaks_along_a_layer_are_significant_at_most_one_time_in_twenty(int width, int height, bool inRows)
    {
        var canvas = new Canvas(width, height);
        int LineOf(int pixel) => inRows ? pixel / width : pixel % width;
        var images = canvas.Matrix(400, ion =>
        {
            var dice = new Dice(3, ion);
            double[] gains = [.. Enumerable.Range(0, width).Select(_ => dice.LogNormal(0.3))];
            return canvas.Map(pixel => gains[LineOf(pixel)] * dice.LogNormal(0.3));
        });
        var matrix = images.WithLabel(canvas.Regions(pixel => LineOf(pixel) is 15 or 16 or 17 ? "in" : "out"));

        var rows = KeyIonFinder.Find(matrix, new() { All = true, Scopes = [KeyIonScope.Pair] }, new Work());

        Assert.InRange(rows.DistinctBy(row => row.Ion).Count(row => row.SpatialPValue <= 0.05), 4, 32);
    }

    [Theory, InlineData("speck"), InlineData("spot")]
    public void Blobs_that_fall_on_a_small_region_give_no_discovery(string shape)
    {
        // The highest 7% of a log-normal image.
        const double threshold = 4.4;
        var canvas = new Canvas(60, 40);
        var blobs = canvas.Matrix(400, ion =>
            Array.ConvertAll(canvas.SmoothImage(reach: 6, new Dice(4, ion)), value => value > threshold ? value : 0));

        Assert.DoesNotContain(MarkerTrials.Compare(blobs, canvas, shape), row => row.SpatialQValue <= 0.05);
    }

    [Fact]
    public void Sparse_ions_in_tiny_regions_give_no_discovery() => Assert.All(Enumerable.Range(0, 6), seed =>
    {
        var rows = KeyIonFinder.Find(MarkerScene.Noise(seed), new() { All = true }, new Work());
        Assert.DoesNotContain(rows, row => row.SpatialQValue <= 0.05);
    });

    [Fact]
    public void The_markers_of_a_lesion_are_significant()
    {
        var scene = MarkerScene.WithLesion(2);
        var options = new KeyIonOptions { Regions = [MarkerScene.Lesion], Versus = [scene.Host] };
        var rows = KeyIonFinder.Find(scene.Matrix, options, new Work());
        Assert.Equal(scene.Markers, rows.Where(row => row.SpatialQValue <= 0.05).Select(row => row.Ion).Order());
    }

    [Theory, InlineData(0), InlineData(3)]
    public void A_coarse_grid_gives_nearly_the_exact_effective_count(int reach)
    {
        var canvas = new Canvas(200, 140);
        var images = MarkerTrials.SmoothImages(canvas, reach, imageCount: 3, seed: 2);
        int[] all = canvas.Map(pixel => pixel);
        var ion = new TieGroups(all, all.Length, largestNull: 0);
        var scratch = new SpatialScratch(all.Length);
        Assert.All(MarkerTrials.Shapes, shape =>
        {
            int[] inside = [.. MarkerTrials.Inside(canvas, shape)];
            int[] outside = [.. all.Except(inside)];
            var coarse = new SpatialComparison(images.Data.Positions, inside, outside);
            var exact = new SpatialComparison(images.Data.Positions, inside, outside, mostPaddedCells: 1 << 20);
            Assert.All(images.Values(), values =>
            {
                ion.Load(values);
                double Count(SpatialComparison comparison) => comparison.Test(ion, scratch)!.Value.EffectivePixelCount;
                Assert.InRange(Count(coarse) / Count(exact), 0.9, 1.1);
            });
        });
    }

    [Fact]
    public void Positions_in_micrometres_and_the_thread_limit_change_nothing()
    {
        var matrix = MarkerScene.WithLesion(3).Matrix;
        int[] Scaled(int[] positions) => Array.ConvertAll(positions, position => (25 * position) - 4000);
        var positions = matrix.Data.Positions;
        var scaled = matrix.Data with { Positions = new(Scaled(positions.X), Scaled(positions.Y)) };
        Assert.Equal(
            KeyIonFinder.Find(matrix, new(), new Work { ThreadLimit = 1 }).Select(row => row.Spatial),
            KeyIonFinder.Find(new(scaled), new(), new Work { ThreadLimit = 3 }).Select(row => row.Spatial));
    }

    [Theory]
    [InlineData(SpatialTestStatus.RegionsFromSameIons)]
    [InlineData(SpatialTestStatus.SeveralSections)]
    [InlineData(SpatialTestStatus.PositionsUnknown)]
    [InlineData(SpatialTestStatus.TooManyRegions)]
    [InlineData(SpatialTestStatus.NoVariation)]
    public void Where_the_test_does_not_hold_it_is_empty_and_says_why(SpatialTestStatus status)
    {
        var drawn = Matrices.Of([100], 200, (pixel, _) => pixel, width: 20).Labelled(pixel => $"{pixel / 100}");
        var matrix = status switch
        {
            SpatialTestStatus.RegionsFromSameIons => drawn.WithLabel(drawn.Labels[Label.Region].AsSegmentation()),
            SpatialTestStatus.SeveralSections => drawn.Labelled(pixel => $"{pixel % 4}", Label.Sample),
            SpatialTestStatus.PositionsUnknown =>
                new(drawn.Data with { Positions = drawn.Data.Positions with { AreKnown = false } }),
            SpatialTestStatus.TooManyRegions => drawn.Labelled(pixel => $"{pixel / 5}"),
            _ => Matrices.Of([100], 200, (_, _) => 0).Labelled(pixel => $"{pixel / 100}"),
        };
        var rows = KeyIonFinder.Find(matrix, Everything, new Work());
        var outcomes = rows.Select(row => (row.SpatialStatus, row.SpatialPValue, row.EffectivePixelCount)).Distinct();
        Assert.Equal([(status, null, null)], outcomes);
    }

    private static (double PValue, double Count) ByDefinition(PeakMatrix matrix, int ion, string region, string? versus)
    {
        var label = matrix.Labels[Label.Region];
        int[] pixels = [.. Enumerable.Range(0, matrix.PixelCount)
            .Where(pixel => label[pixel] is { } value && (versus is null || value == region || value == versus))];
        static double[] Standard(double[] values) =>
            [.. values.Select(value => (value - values.Mean()) / values.PopulationStandardDeviation())];
        var a = Standard(matrix.GetIonIntensities(ion).At(pixels).Select(value => (double)value).Ranks());
        var b = Standard([.. pixels.Select(pixel => label[pixel] == region ? 1.0 : 0)]);
        var at = matrix.Data.Positions.Select(pixels);

        var pairs = Enumerable.Range(0, pixels.Length).SelectMany(
            _ => Enumerable.Range(0, pixels.Length),
            (i, j) => (A: a[i] * a[j], B: b[i] * b[j], X: at.X[i] - at.X[j], Y: at.Y[i] - at.Y[j]));
        double Sum<T>(Func<int, int, T> classOf) => pairs.GroupBy(pair => classOf(pair.X, pair.Y))
            .Sum(alike => alike.Sum(pair => pair.A) * alike.Average(pair => pair.B));
        double n = pixels.Length;
        var byDistance = Sum((x, y) => Math.Round(double.Hypot(x, y)));
        var byOffset = Sum((x, y) => (x, y));
        var variance = (byOffset > 1.5 * byDistance ? byOffset : byDistance) / (n * n);
        var count = variance > 0 ? Math.Clamp(1 + (1 / variance), 3, n) : n;
        var r = a.Zip(b, (x, y) => x * y).Average();
        return (2 * StudentT.CDF(0, 1, count - 2, -Math.Abs(r) * Math.Sqrt((count - 2) / (1 - (r * r)))), count);
    }
}
