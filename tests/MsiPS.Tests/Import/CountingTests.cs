using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

/// <summary>Spectra of single ions, each drawn by itself and put into a channel of a time-of-flight axis.</summary>
public class CountingTests
{
    private static readonly double[] Ions = [7.016, 22.9898, 38.9637, 39.0235, 86.0964, 184.0733, 369.3516, 760.5851];

    [Fact]
    public void Finds_the_secondary_ions_without_holes_and_keeps_their_counts()
    {
        double[] formulas =
        [
            1.0078, 12.0000, 13.0078, 15.9949, 17.0027, 24.0000, 25.0078, 26.0031, 34.9689, 41.9980, 62.9636, 78.9585,
        ];
        var work = new Work();

        var matrix = SpectrumImport.Read(Shared.File("cases/sims-counts/sims.imzML"), new(), new(), work);

        int[] ions = [.. formulas.Select(mz => MzSearch.Nearest([.. matrix.Mz], mz))];
        Assert.Equal(14, matrix.IonCount);
        Assert.Equal(2, matrix.Mz.Count(mz => Math.Abs(mz - 27) < 0.01));
        Assert.All(formulas.Zip(ions), pair => Assert.Equal(pair.First, matrix.Mz[pair.Second], 3e-4));
        Assert.All(matrix.AllIons(), ion => Assert.Equal(1, matrix.Frequency(ion)));
        Assert.InRange(matrix.AllIons().Sum(matrix.Mean) / matrix.Data.RawTic!.Average(), 0.98, 1);
        Assert.Empty(work.Warnings);
    }

    [Theory]
    [InlineData(0.7, 2e-5, 1, 1)]
    [InlineData(4, 5e-6, 1, 0.37)]
    [InlineData(15, 2e-5, 1.5, 250)]
    [InlineData(15, 2e-4, 0.5, 1)]
    [InlineData(2000, 2e-5, 1, 1)]
    public void Sums_the_counts_of_each_peak(double meanCounts, double channel, double widthPower, double gain)
    {
        var scene = new Scene(meanCounts) { Channel = channel, WidthPower = widthPower, Gain = _ => gain };
        using var file = scene.Write(pixelCount: 150);

        var matrix = file.Import();

        scene.AssertFoundIn(matrix, leastShare: 0.9);
        Assert.All(Ions, mz => Assert.InRange(matrix.Data.PeakWidth!.At(mz) / scene.Width(mz), 0.65, 1.4));
        file.Import(new() { Align = false });
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Reads_counts_that_were_scaled_pixel_by_pixel()
    {
        var scene = new Scene(10) { Gain = pixel => 0.01 * Math.Pow(1.1, pixel) };
        using var file = scene.Write(pixelCount: 60);

        scene.AssertFoundIn(file.Import(), leastShare: 0.97);
    }

    [Theory, InlineData(8, 10), InlineData(20, 10), InlineData(40, 10), InlineData(100, 3000)]
    public void Takes_no_stray_count_for_an_ion(int pixelCount, int strays)
    {
        var scene = new Scene(20) { Strays = strays };
        using var file = scene.Write(pixelCount);

        scene.AssertFoundIn(file.Import(), leastShare: 0.95);
    }

    [Theory, InlineData(100), InlineData(3000)]
    public void Finds_no_ions_in_the_tails_of_peaks(double meanCounts)
    {
        var scene = new Scene(meanCounts) { TailShare = 0.1 };
        using var file = scene.Write(pixelCount: 100);

        scene.AssertFoundIn(file.Import(), leastShare: 0.88);
    }

    [Fact]
    public void Keeps_heights_where_whole_numbers_do_not_scatter_as_counts()
    {
        using var file = OfProfiles(10, Axis(400, 500, 0.01), (_, mz, random) =>
            Math.Round(1.5 + (0.3 * random.NextGaussian()) + (40 * Gaussian(mz, 450, 0.2))));

        var matrix = file.Import();

        matrix.HasIons([450], 0.01);
        Assert.InRange(matrix.Mean(0), 38, 42);
    }

    private sealed class Scene(double meanCounts)
    {
        private readonly Dictionary<(int Pixel, int Ion), int> drawn = [];

        /// <summary>In the root of m/z.</summary>
        public double Channel { get; init; } = 2e-5;

        public double WidthPower { get; init; } = 1;

        public Func<int, double> Gain { get; init; } = _ => 1;

        public int Strays { get; init; } = 5;

        /// <summary>Of the ions, which arrive late by an exponential delay of three widths.</summary>
        public double TailShare { get; init; }

        public double Width(double mz) => 0.012 * Math.Pow(mz / 86, WidthPower);

        public Acquisition Write(int pixelCount) =>
            new(SpectrumType.Profile, Enumerable.Range(0, pixelCount), (pixel, random) =>
            {
                var channels = Arrivals(pixel, random).GroupBy(mz => Math.Round(Math.Sqrt(mz) / Channel));
                return Points(channels.Select(ions => (Math.Pow(ions.Key * Channel, 2), ions.Count() * Gain(pixel))));
            });

        /// <summary>The share holds for the counts, and for the pixels that had any.</summary>
        public void AssertFoundIn(PeakMatrix matrix, double leastShare)
        {
            matrix.HasIons(Ions, 0.03);
            Assert.All(matrix.AllIons(), ion =>
            {
                double[] found = [.. matrix.GetIonIntensities(ion).Select((value, pixel) => value / Gain(pixel))];
                int[] truth = [.. found.Select((_, pixel) => drawn[(pixel, ion)])];
                Assert.Equal(Ions[ion], matrix.Mz[ion], Width(Ions[ion]) / 4);
                Assert.InRange(found.Sum() / truth.Sum(), leastShare, 1.02);
                Assert.InRange(found.Count(value => value > 0), leastShare * truth.Count(count => count > 0), 1e9);
            });
        }

        private IEnumerable<double> Arrivals(int pixel, SeededRandom random)
        {
            for (var ion = 0; ion < Ions.Length; ion++)
            {
                var width = Width(Ions[ion]);
                drawn[(pixel, ion)] = PickingTests.Poisson(meanCounts, random);
                for (var i = 0; i < drawn[(pixel, ion)]; i++)
                {
                    var delay = random.NextDouble() < TailShare ? -3 * width * Math.Log(1 - random.NextDouble()) : 0;
                    yield return Ions[ion] + (width / 2.355 * random.NextGaussian()) + delay;
                }
            }

            for (var i = 0; i < Strays; i++)
            {
                yield return Math.Pow(random.Between(1, 29), 2);
            }
        }
    }
}
