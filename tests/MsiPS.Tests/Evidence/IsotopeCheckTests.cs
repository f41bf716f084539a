using MsiPS.Engine.Evidence;
using MsiPS.Engine.Evidence.Families;

namespace MsiPS.Tests.Evidence;

public class IsotopeCheckTests
{
    private const int PixelCount = 100;

    private static readonly ExpectedPeak NextPeak = new(Parent: 0, Distance: 1, Ratio: 0.5);

    /// <summary>The parent is the ramp 1 to 100. Near its next peak lie a scaled copy, a mirror and a square.</summary>
    private static readonly PeakMatrix Ramps = Matrices.Of(
        [500, 500.992, 501.002, 501.006, 502],
        PixelCount,
        (pixel, ion) => ion switch
        {
            0 => pixel + 1,
            1 => 0.25 * (pixel + 1),
            2 => PixelCount - pixel,
            3 => (pixel + 1) * (pixel + 1),
            _ => 7,
        });

    [Theory]
    [InlineData(0.001, null, new int[0])]
    [InlineData(0.007, null, new[] { 2, 3 })]
    [InlineData(0.010, null, new[] { 1, 2, 3 })]
    [InlineData(0.007, 500.997, new[] { 1, 2 })]
    public void Finds_every_ion_in_the_window(double reachDa, double? centreMz, int[] ions)
    {
        var found = All(WholeImageCheck(Ramps).InReach(NextPeak, reachDa, centreMz));

        Assert.Equal(ions, found.Select(peak => peak.Ion));
        Assert.All(found, peak => Assert.Equal(Ramps.Mz[peak.Ion] - 501, peak.ErrorDa));
    }

    [Theory]
    [InlineData(0, 1, 0.010, 2)]
    [InlineData(0, 1, 0.001, null)]
    [InlineData(4, -2, 0.001, 0)]
    [InlineData(4, 1, 0.5, null)]
    public void The_nearest_ion_must_be_in_reach(int parent, double distance, double reachDa, int? ion) =>
        Assert.Equal(ion, WholeImageCheck(Ramps).Nearest(new ExpectedPeak(parent, distance), reachDa)?.Ion);

    [Fact]
    public void Sampled_heights_are_means_over_all_pixels()
    {
        var found = All(SampledCheck(Ramps).InReach(NextPeak, reachDa: 0.01));

        // Σk = n(n + 1) / 2 and Σk² = n(n + 1)(2n + 1) / 6.
        Assert.Equal((PixelCount + 1) / 2.0, found[0].ParentHeight);
        Assert.Equal([0.25, 1, ((2 * PixelCount) + 1) / 3.0], found.Select(peak => peak.Ratio));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Whole_image_heights_come_from_the_brightest_tenth_of_the_parent(bool isOnDisk)
    {
        var check = WholeImageCheck(isOnDisk ? Ramps.OnDisk() : Ramps);
        var found = All(check.InReach(NextPeak, reachDa: 0.01));

        // There the parent runs from 91 to 100, and its mirror from 10 to 1.
        double parentSum = Enumerable.Range(91, 10).Sum();
        double mirrorSum = Enumerable.Range(1, 10).Sum();
        double squareSum = Enumerable.Range(91, 10).Sum(k => k * k);
        Assert.Equal([0.25, mirrorSum / parentSum, squareSum / parentSum], found.Select(peak => peak.Ratio));

        // With the mirror as the parent, the bright pixels are at the other end.
        Assert.Equal(mirrorSum / parentSum, check.Nearest(new ExpectedPeak(Parent: 2, Distance: -1), 0.01)?.Ratio);
    }

    [Fact]
    public void Both_comparisons_give_Pearsons_correlation()
    {
        const double n = PixelCount;
        var rampWithSquare = Math.Sqrt(15 * (n + 1) * (n + 1) / (((2 * n) + 1) * ((8 * n) + 11)));
        foreach (var check in new[] { WholeImageCheck(Ramps), WholeImageCheck(Ramps.OnDisk()), SampledCheck(Ramps) })
        {
            var found = All(check.InReach(NextPeak, reachDa: 0.01));
            Assert.Equal(1, found[0].Correlation, 1e-6);
            Assert.Equal(-1, found[1].Correlation, 1e-6);
            Assert.Equal(rampWithSquare, found[2].Correlation, 1e-6);

            var constant = check.Nearest(NextPeak with { Distance = 2 }, reachDa: 0.01);
            Assert.Equal(0, constant?.Correlation);
        }
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(5, 1)]
    public void A_sample_of_few_pixels_claims_no_correlation(int pixelCount, double correlation)
    {
        var twins = Matrices.Of([500, 501], pixelCount, (pixel, _) => pixel);
        Assert.Equal(correlation, SampledCheck(twins).Nearest(NextPeak, 0.01)!.Value.Correlation, 1e-6);
    }

    [Theory]
    [InlineData(0.31, false)]
    [InlineData(0.32, true)]
    public void Under_a_uniform_limit_a_peak_is_due_at_three_times_the_limit(double ratio, bool isDue)
    {
        // The parent's bright pixels average 95.5, so the least ratio is 3 · 10 / 95.5 = 0.314.
        var comparison = new WholeImageComparison(Ramps);
        var check = new IsotopeCheck(Ramps.Data.Mz, comparison)
        {
            DetectionLimit = new UniformDetectionLimit(comparison, intensity: 10),
        };
        Assert.Equal(isDue, check.ShouldBeDetected(NextPeak with { Ratio = ratio }));
    }

    [Fact]
    public void The_uniform_limit_is_the_lower_quartile_of_the_smallest_positive_intensities()
    {
        var matrix = Matrices.OfSpectra([80, 70, 60, 50, 40, 30, 20, 10], [0, 0, 0, 0, 99, 99, 99, 0]);
        Assert.Equal(30, UniformDetectionLimit.Estimate(matrix));
    }

    [Theory]
    [InlineData(1 / 128.0, 0, false)]
    [InlineData(1 / 76.0, 24, false)]
    [InlineData(1 / 64.0, 36, false)]
    [InlineData(1 / 16.0, 84, true)]
    public void Limits_by_pixel_take_away_the_pixels_below_them(double ratio, int pixelsLeft, bool isDue)
    {
        // An even ion of 1 sets every pixel's limit. A due peak needs a mean above twice that.
        var matrix = Matrices.Of([500, 600], PixelCount, (pixel, ion) => ion == 0 ? pixel + 1 : 1);
        var check = SampledCheck(matrix);
        var peak = NextPeak with { Ratio = ratio };

        var sumLeft = Enumerable.Range(PixelCount - pixelsLeft + 1, pixelsLeft).Sum();
        Assert.Equal(ratio * sumLeft / PixelCount, check.Predict(peak).Height, 1e-12);
        Assert.Equal(isDue, check.ShouldBeDetected(peak));
    }

    [Theory]
    [InlineData(24, 0.5, false)]
    [InlineData(25, 0.5, true)]
    [InlineData(24, 0.8, true)]
    public void A_rare_peak_is_due_only_if_it_is_about_as_high_as_its_parent(int litPixels, double ratio, bool isDue)
    {
        double Parent(int pixel) => pixel < litPixels ? 1000 : 0;
        var matrix = Matrices.Of([500, 600], PixelCount, (pixel, ion) => ion == 0 ? Parent(pixel) : 1);
        Assert.Equal(isDue, SampledCheck(matrix).ShouldBeDetected(NextPeak with { Ratio = ratio }));
    }

    [Theory]
    [InlineData(500.9, false)]
    [InlineData(501.1, true)]
    public void A_peak_beyond_the_measured_range_is_not_due(double highestMz, bool isDue)
    {
        var check = new IsotopeCheck(Ramps.Data.Mz, new WholeImageComparison(Ramps))
        {
            MeasuredRange = new MzRange(400, highestMz),
        };
        Assert.Equal(isDue, check.ShouldBeDetected(NextPeak));
    }

    private static IsotopeCheck WholeImageCheck(PeakMatrix matrix) =>
        new(matrix.Data.Mz, new WholeImageComparison(matrix));

    private static IsotopeCheck SampledCheck(PeakMatrix matrix)
    {
        var noTwins = new FamilyLink?[matrix.IonCount];
        var peaks = new JoinedPeaks(SampledIons.Draw(matrix, new Work()), noTwins, new Work());
        return new IsotopeCheck(peaks.Mz, peaks) { DetectionLimit = peaks.Levels };
    }

    private static ObservedPeak[] All(IsotopeCheck.IonsInReach ions) =>
        [.. Enumerable.Range(0, ions.Count).Select(i => ions[i])];
}
