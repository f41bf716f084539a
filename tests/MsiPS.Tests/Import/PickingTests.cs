using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

/// <summary>Spectra of kinds that the phantom does not make.</summary>
public class PickingTests
{
    private static readonly double[] Centres = [410.013, 433.377, 434.381, 470.702, 488.256];

    [Theory, InlineData(21, 0), InlineData(60, 1), InlineData(300, 1)]
    public void APeakThatFillsAShortSpectrumIsNotTakenForNoise(int points, double noise)
    {
        var width = 0.01 * points / 4;
        var centre = 500 + (0.01 * points / 2);
        using var file = OfProfiles(20, Axis(500, 500.001 + (0.01 * points), 0.01), (_, mz, random) =>
            10 + random.Between(-noise, noise) + (100 * Gaussian(mz, centre, width)));
        var matrix = file.Import();
        matrix.HasIons([centre], width / 10);
        Assert.InRange(matrix.Mean(0), 92, 105);
    }

    [Fact]
    public void Smooths_with_the_published_weights_and_keeps_a_parabola_to_its_ends()
    {
        Assert.Equal([7 / 21f, 6 / 21f, 3 / 21f, -2 / 21f], SavitzkyGolay.Weights(3));
        float[] parabola = [.. Enumerable.Range(0, 50).Select(i => 5 + (2f * i) - (0.1f * i * i))];
        var smoothed = new float[50];

        new SavitzkyGolay().Smooth(parabola, smoothed, 0, 50, 4);

        Assert.All(parabola.Zip(smoothed), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
    }

    [Theory]
    [InlineData(1.6, 0.1)]
    [InlineData(3, 0.03)]
    [InlineData(5, 0.03)]
    [InlineData(20, 0.03)]
    [InlineData(150, 0.03)]
    public void Measures_peaks_however_finely_they_are_sampled(double pointsPerPeak, double heightError)
    {
        const double width = 0.2;
        using var file = OfProfiles(8, Axis(400, 500, width / pointsPerPeak), (_, mz, random) =>
            200 + random.NextGaussian() + Centres.Sum(centre => 60 * Gaussian(mz, centre, width)));

        var matrix = file.Import();

        matrix.HasIons(Centres, width / 30);
        Assert.All(Enumerable.Range(0, Centres.Length), ion =>
            Assert.InRange(matrix.Mean(ion) / 60, 1 - heightError, 1 + heightError));
        Assert.InRange(matrix.Data.PeakWidth!.At(450) / width, 0.88, 1.12);
    }

    [Fact]
    public void Judges_a_peak_by_the_noise_and_not_by_a_high_steep_baseline()
    {
        using var file = OfProfiles(20, Axis(400, 500, 0.01), (_, mz, random) =>
            (1e5 * Math.Exp((400 - mz) / 150))
            + (10 * random.NextGaussian())
            + (4000 * Gaussian(mz, 420, 0.06))
            + (80 * Gaussian(mz, 450, 0.06))
            + (25 * Gaussian(mz, 480, 0.06)));

        var matrix = file.Import();

        matrix.HasIons([420, 450], 0.003);
        Assert.InRange(matrix.Mean(0), 3920, 4080);
        Assert.Equal(1, matrix.Frequency(1));
        Assert.All(matrix.Data.NoiseLevels!, noise => Assert.InRange(noise, 9, 11));
        file.Import(new() { SignalToNoise = 20 }).HasIons([420], 0.003);
    }

    [Fact]
    public void Gives_one_peak_for_a_saturated_top()
    {
        using var file = OfProfiles(4, Axis(400, 500, 0.01), (_, mz, random) =>
        {
            var unlimited = 20 + random.NextGaussian()
                + (50_000 * Gaussian(mz, 450.003, 0.08))
                + (300 * Gaussian(mz, 420, 0.08))
                + (300 * Gaussian(mz, 480, 0.08));
            return Math.Min(1000, unlimited);
        });

        file.Import().HasIons([420, 450.003, 480], 0.004);
    }

    [Fact]
    public void Finds_no_ions_in_the_noisy_tails_of_strong_peaks()
    {
        using var file = OfProfiles(60, Axis(400, 500, 0.005), (_, mz, random) =>
        {
            double Tail(double centre) => mz > centre ? 600 * Math.Exp((centre - mz) / 0.2) : 0;
            var signal = Centres.Sum(centre => (5000 * Gaussian(mz, centre, 0.04)) + Tail(centre));
            return 50 + signal + (Math.Sqrt(9 + signal) * random.NextGaussian());
        });

        file.Import().HasIons(Centres, 0.005);
    }

    [Fact]
    public void Reads_a_linear_time_of_flight_spectrum_of_proteins()
    {
        double[] proteins = [3500, 4963, 5040, 8565, 12_360, 15_126];
        var axis = Array.ConvertAll(Axis(Math.Sqrt(3000), Math.Sqrt(18_000), 0.004), root => root * root);
        using var file = OfProfiles(20, axis, (pixel, mz, random) =>
            30 + (400 * Math.Exp(-mz / 3000))
            + (2 * random.NextGaussian())
            + proteins.Sum(mass => 5e5 / mass * Gaussian(mz, mass * (1 + (pixel * 1e-5)), mass / 400)));

        var matrix = file.Import();

        matrix.HasIons(proteins, 2.5);
        Assert.All(Enumerable.Range(0, proteins.Length), ion => Assert.Equal(1, matrix.Frequency(ion)));
    }

    [Theory]
    [InlineData(0.02, false, 1)]
    [InlineData(0.02, true, 1)]
    [InlineData(0.8, true, 1)]
    [InlineData(3, false, 1)]
    [InlineData(0.3, false, 0.037)]
    public void Reads_ion_counts_with_their_zeros_or_without(double backgroundCounts, bool leavesZerosOut, double gain)
    {
        var axis = Axis(400, 500, 0.01);
        double MeanCounts(double mz) => backgroundCounts + Centres.Sum(centre => 30 * Gaussian(mz, centre, 0.08));
        using var file = new Acquisition(SpectrumType.Profile, Enumerable.Range(0, 40), (_, random) =>
        {
            var points = axis.Select(mz => (Mz: mz, Height: gain * Poisson(MeanCounts(mz), random)));
            return Points(points.Where(point => point.Height > 0 || !leavesZerosOut));
        });

        var matrix = file.Import();

        matrix.HasIons(Centres, 0.004);
        var area = axis.Sum(mz => 30 * Gaussian(mz, Centres[0], 0.08));
        Assert.All(Enumerable.Range(0, Centres.Length), ion => Assert.Equal(1, matrix.Mean(ion) / gain / area, 0.04));
        Assert.InRange(matrix.Data.ScanSpacing!.At(450), 0.0099, 0.0101);
    }

    [Fact]
    public void Measures_noise_whose_lower_half_was_set_to_zero()
    {
        using var file = OfProfiles(10, Axis(400, 500, 0.01), (_, mz, random) =>
            Math.Max(0, (10 * random.NextGaussian()) + Centres.Sum(centre => 120 * Gaussian(mz, centre, 0.05))));

        var matrix = file.Import();

        matrix.HasIons(Centres, 0.004);
        Assert.All(matrix.Data.NoiseLevels!, noise => Assert.InRange(noise, 8, 12));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void Reads_a_single_pixel_with_no_noise_at_all(double baseline)
    {
        using var file = OfProfiles(
            1,
            Axis(400, 500, 0.01),
            (_, mz, _) => baseline + Centres.Select((centre, i) => Math.Pow(10, i) * Gaussian(mz, centre, 0.07)).Sum());

        file.Import(new() { Align = true }).HasIons(Centres, 0.001);
    }

    [Fact]
    public void Keeps_blank_pixels_as_zeros_and_refuses_a_file_of_nothing_but_noise()
    {
        var axis = Axis(400, 500, 0.02);
        using var file = new Acquisition(SpectrumType.Profile, Enumerable.Range(0, 12), (pixel, random) =>
        {
            var stored = axis.Take(pixel % 3 == 0 ? pixel : axis.Length);
            return Points(stored.Select(mz => (mz, 50 + random.NextGaussian() + (90 * Gaussian(mz, 450, 0.1)))));
        });
        using var noise = OfProfiles(3, axis, (_, _, random) => 50 + random.NextGaussian());
        using var zeros = OfProfiles(3, axis, (_, _, _) => 0);

        var matrix = file.Import(new() { MinimumFrequency = 0.3 });

        Assert.Equal(
            Enumerable.Range(0, 12).Select(pixel => pixel % 3 != 0),
            matrix.GetIonIntensities(0).Select(value => value > 0));
        Assert.Equal("4", file.Detail("EmptyPixels"));
        Expect.Error("NoPeaksFound", () => noise.Import(), "-SignalToNoise");
        Expect.Error("SpectraEmpty", () => zeros.Import());
    }

    internal static int Poisson(double mean, SeededRandom random)
    {
        var count = 0;
        for (var time = -Math.Log(1 - random.NextDouble()); time < mean; time -= Math.Log(1 - random.NextDouble()))
        {
            count++;
        }

        return count;
    }
}
