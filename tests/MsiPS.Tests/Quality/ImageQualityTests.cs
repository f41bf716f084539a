using MsiPS.Engine.Transforms;
using MsiPS.Engine.Transforms.Merging;

namespace MsiPS.Tests.Quality;

public class ImageQualityTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, Func<Section, Section>> Anatomies = new()
    {
        ["one tissue"] = section => section,
        ["on a slide"] = section => section.OnSlide(),
        ["above a slide"] = section => section with { Material = (_, y) => y < 14 ? 1 : Section.Slide },
        ["stacked, each fainter"] = section => section with
        {
            Material = (_, y) => 1 + (y / 8),
            Gain = (_, y, _) => Math.Pow(0.6, y / 8),
        },
        ["one kind stacked, each fainter under the same matrix"] = section => section with
        {
            Gain = (_, y, ion) => ion < 8 ? 1 : Math.Pow(0.5, y / 11),
        },
        ["parted by rows of slide"] = section => section with { Material = (_, y) => y % 11 < 9 ? 1 : Section.Slide },
        ["a gradient in half the ions"] = section => section with
        {
            Gain = (_, y, ion) => ion % 2 == 0 ? Math.Pow(0.1, y / 31.0) : 1,
        },
        ["a bright centre"] = section => section with
        {
            Gain = (x, y, _) => 0.3 + Math.Exp(-(Math.Pow(x - 15, 2) + Math.Pow(y - 16, 2)) / 100),
        },
        ["an uneven laser"] = section => section with { LaserVariation = 0.6 },
    };

    public static TheoryData<string> AnatomyNames => [.. Anatomies.Keys];

    [Theory, MemberData(nameof(AnatomyNames))]
    public void Anatomy_is_no_fault(string anatomy)
    {
        foreach (var seed in Enumerable.Range(1, 10))
        {
            var rows = Anatomies[anatomy](new Section(seed)).Measure().Quality();
            Assert.Equal(["EmptyPixels", "Stripes", "FallingIntensity", "Saturation"], rows.Select(row => row.Check));
            Assert.All(rows, row => Assert.True(row.Status == QualityStatus.Pass, $"Seed {seed}: {row.Message}"));
        }
    }

    [Theory]
    [InlineData(200, QualityStatus.Pass), InlineData(17, QualityStatus.Warn), InlineData(4, QualityStatus.Fail)]
    public void Empty_pixels_are_counted(int period, QualityStatus expected)
    {
        var section = new Section { Gain = (x, y, _) => ((31 * y) + x) % period == 3 ? 0 : 1 };
        var count = Enumerable.Range(0, 960).Count(pixel => section.Gain(pixel % 30, pixel / 30, 0) == 0);

        var row = section.Measure().Check("EmptyPixels");
        Assert.Equal(count / 960.0, row.Value);
        Assert.Equal(expected, row.Status);
    }

    [Fact]
    public void A_pixel_with_one_noise_peak_is_empty()
    {
        var misfires = Matrices.Of([100, 200], 400, (pixel, ion) => pixel % 21 == 0 ? ion : 500 + pixel, width: 20);

        // The two in the corners have only two neighbours, and the median of four is still above zero there.
        Assert.Equal(20 / 400.0, misfires.Check("EmptyPixels").Value);
    }

    [Theory]
    [InlineData(0), InlineData(0.2), InlineData(0.5)]
    public void Dropped_and_dim_lines_are_named_on_tissue_and_slide(double level)
    {
        foreach (var seed in Enumerable.Range(1, 5))
        {
            var section = new Section(seed) { Gain = (x, y, _) => y is 9 or 20 or 21 || x == 12 ? level : 1 };
            var row = section.OnSlide().Measure().Check("Stripes");
            Assert.Equal(QualityStatus.Warn, row.Status);
            Assert.Equal(4, row.Value);
            Assert.Contains("3 rows at y = 10, 21, 22; 1 column at x = 13.", row.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Many_stripes_fail() =>
        Assert.Equal(["Stripes Fail"], new Section { Gain = (_, y, _) => y % 4 == 1 ? 0.4 : 1 }.Measure().Faults());

    [Theory]
    [InlineData(0.9, QualityStatus.Pass), InlineData(0.5, QualityStatus.Warn), InlineData(0.15, QualityStatus.Fail)]
    public void A_steady_fall_is_measured_through_the_anatomy(double left, QualityStatus expected)
    {
        foreach (var seed in Enumerable.Range(1, 10))
        {
            var section = new Section(seed) { Gain = (_, y, _) => Math.Pow(left, y / 31.0) };
            var row = section.OnSlide().Measure().Check("FallingIntensity");
            output.WriteLine($"{left}: {row.Value}");
            Assert.Equal(expected, row.Status);
            Assert.InRange(row.Value!.Value, 1 - left - 0.15, 1 - left + 0.15);
        }
    }

    [Theory]
    [InlineData(0.05, QualityStatus.Warn), InlineData(0.6, QualityStatus.Fail)]
    public void Clipped_pixels_are_counted(double share, QualityStatus expected)
    {
        var whole = new Section().Measure();
        var maxima = Normalization.Divisors(whole, NormalizationMethod.Max, new Work()).OrderDescending();
        var row = new Section { Ceiling = maxima.ElementAt((int)(share * 960)) }.Measure().Check("Saturation");

        Assert.Equal(expected, row.Status);
        Assert.Equal(share, row.Value!.Value, 0.03);
    }

    [Fact]
    public void Few_counts_and_an_even_sample_are_not_saturated()
    {
        var random = new Random(1);
        double[] mz = [100, 200, 300];
        var counts = Matrices.Of(mz, 900, (_, _) => Enumerable.Range(0, 15).Count(_ => random.Next(10) == 0), 30);
        var even = Matrices.Of(mz, 900, (pixel, ion) => (pixel < 450 ? 1000 : 300) * (ion + 1), 30);

        Assert.Equal(0, counts.Check("Saturation").Value);
        Assert.Equal(0, even.Check("Saturation").Value);
    }

    [Fact]
    public void What_the_data_cannot_show_has_no_row()
    {
        var faulty = new Section { Ceiling = 500, Gain = (_, y, _) => y == 9 ? 0.3 : Math.Pow(0.3, y / 31.0) };
        var matrix = faulty.Measure();
        var unplaced = matrix.Data with { Positions = matrix.Data.Positions with { AreKnown = false } };
        var normalized = Normalization.Apply(matrix, NormalizationMethod.Tic, new Work());

        Assert.Equal(["EmptyPixels", "Saturation"], new PeakMatrix(unplaced).Quality().Select(row => row.Check));
        Assert.Equal(["EmptyPixels"], normalized.Quality().Select(row => row.Check));
        Assert.Equal(["EmptyPixels"], normalized.WithProvenance(new()).Quality().Select(row => row.Check));
        Assert.Equal(["EmptyPixels"], new Section(Width: 3, Height: 3).Measure().Quality().Select(row => row.Check));
    }

    [Fact]
    public void The_stored_sums_show_what_a_normalisation_has_hidden()
    {
        var matrix = new Section { Gain = (_, y, _) => y == 9 ? 0.3 : Math.Pow(0.45, y / 31.0) }.Measure();
        var sums = Normalization.Divisors(matrix, NormalizationMethod.Tic, new Work());
        var imported = new PeakMatrix(matrix.Data with { RawTic = sums });

        var normalized = Normalization.Apply(imported, NormalizationMethod.Rms, new Work());
        Assert.Equal(["Stripes Warn", "FallingIntensity Warn"], normalized.Faults());
    }

    [Fact]
    public void A_merge_is_judged_sample_by_sample()
    {
        var good = new PeakMatrix(new Section().Measure().Data with { Name = "good" });
        var striped = new Section { Gain = (_, y, _) => y == 9 ? 0.03 : 0.1 }.Measure();
        var merge = new MatrixMerge().Apply([good, new(striped.Data with { Name = "striped" })], new Work());

        var rows = merge.Quality();
        Assert.Equal(["good", "striped"], rows.Select(row => row.Sample).Distinct());
        var fault = Assert.Single(rows, row => row.Status != QualityStatus.Pass);
        Assert.Equal(("striped", "Stripes"), (fault.Sample, fault.Check));
    }

    [Fact]
    public void The_order_of_the_pixels_and_the_storage_do_not_matter()
    {
        var section = new Section { Ceiling = 800, Gain = (x, y, _) => x == 4 ? 0 : Math.Pow(0.4, y / 31.0) };
        var matrix = section.Measure();
        int[] order = [.. Enumerable.Range(0, matrix.PixelCount)];
        new Random(1).Shuffle(order);
        var shuffled = new PeakMatrix(matrix.Data with
        {
            Positions = matrix.Data.Positions.Select(order),
            Columns = [.. matrix.Values().Select(column => new MemoryColumn(column.At(order)))],
        });

        Assert.Equal(4, matrix.Faults().Length);
        Assert.Equal(
            matrix.Quality().Select(row => (row.Value, row.Message)),
            shuffled.OnDisk().Quality().Select(row => (row.Value, row.Message)));
    }
}
