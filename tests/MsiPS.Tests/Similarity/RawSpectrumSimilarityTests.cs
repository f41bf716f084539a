using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Similarity;
using MsiPS.Engine.Transforms;
using static MsiPS.Tests.Similarity.DirectReading;
using static MsiPS.Tests.Similarity.SimilarityPropertyTests;

namespace MsiPS.Tests.Similarity;

/// <summary>The file holds 750 bins a pixel, last pixel first, and the matrix only the first 20 of them.</summary>
public sealed class RawSpectrumSimilarityTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly PeakMatrix raw = RandomMatrix(60, 750, seed: 1);
    private readonly PeakMatrix peaks;
    private readonly Work work = new();

    public RawSpectrumSimilarityTests()
    {
        double[] rawTic = [.. raw.Spectra().Select(spectrum => Sums.Total(spectrum))];
        peaks = new(raw.WithIons([.. Enumerable.Range(0, 20)]).Data with { RawTic = rawTic });
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(FingerprintNormalization.Local)]
    [InlineData(FingerprintNormalization.GlobalTic)]
    public void Groups_come_from_the_matrix_and_fingerprints_from_every_bin_of_the_selected_pixels(
        FingerprintNormalization normalization)
    {
        int[] kept = [.. Enumerable.Range(0, 60).Where(pixel => pixel % 3 > 0)];
        var selected = PixelSelection.Keep(peaks, kept, work);
        var spectra = raw.Spectra().At(kept);
        var options = new SimilarityOptions { Percent = 15, Normalization = normalization, SpectrumPath = Write(raw) };
        var bits = Fingerprints(spectra, normalization, options.IntensityThreshold);

        var rows = Measure(selected, options, work);
        Assert.Equal(
            Measure(selected, options with { SpectrumPath = null }).Select(row => row.Members.Pixels),
            rows.Select(row => row.Members.Pixels));
        Assert.All(rows, row => Assert.Equal(MeanRussellRao(bits.At(row.Members.Pixels)), row.Similarity.Value, 1e-14));
        Assert.All(MedoidTests.Find(selected, options), row =>
        {
            Assert.Equal(raw.Mz, row.Mz);
            Assert.Equal(spectra[row.Pixel], row.Intensity);
        });
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void Only_a_global_normalisation_reads_the_spectra_outside_the_groups()
    {
        var labelled = peaks.Labelled(pixel => pixel < 10 ? "a" : null);
        var spectra = raw.Spectra();
        var changed = Matrices.Of(
            [.. raw.Mz], 60, (pixel, ion) => spectra[pixel][ion] * (pixel < 10 ? 1 : 2), width: 10);
        var options = new SimilarityOptions { Label = Label.Region, SpectrumPath = Write(changed) };
        Assert.Single(Measure(labelled, options));
        var global = options with { Normalization = FingerprintNormalization.Global };
        Expect.Error("SpectraMismatch", () => Measure(labelled, global), "sums to");
    }

    [Fact]
    public void Spectra_with_axes_of_their_own_are_binned_without_cutting_the_matrixs_peaks()
    {
        var options = new SimilarityOptions { Percent = 15, IntensityThreshold = 0.1 };
        var matrix = new PeakMatrix(raw.Data with { RawTic = peaks.Data.RawTic });
        var binned = options with { SpectrumPath = Write(raw, scatterPpm: 9) };
        var rows = Measure(matrix, binned, work);
        var bins = MedoidTests.Find(matrix, binned)[0].Mz.Count;

        Assert.Equal(["SpectraBinned"], work.WarningIds());
        Assert.InRange(bins, 0.98 * Math.Log(8.5) / 20e-6, 1.06 * Math.Log(8.5) / 20e-6);
        Assert.All(
            Measure(matrix, options),
            (row, i) => Assert.Equal(row.Similarity.Value * raw.IonCount, rows[i].Similarity.Value * bins, 1e-9));
        Assert.Equal(
            MedoidTests.Find(matrix, options).Select(row => row.SupportedMz),
            MedoidTests.Find(matrix, binned).Select(row => row.SupportedMz));
        Expect.Error(
            "TooManyFingerprintBins", () => Measure(matrix, binned with { BinWidth = MassTolerance.Parse("0.01ppm") }));
    }

    [Fact]
    public void A_file_that_does_not_fit_is_refused()
    {
        var options = new SimilarityOptions { Percent = 10, SpectrumPath = Write(raw) };
        void Refused(string id, MatrixData data, string phrase) =>
            Expect.Error(id, () => Measure(new PeakMatrix(data), options), phrase);
        var data = peaks.Data;
        var positions = data.Positions;
        var shifted = positions with { X = [.. positions.X.Select(x => x + 1)] };
        var inOneRow = positions with { Y = [.. positions.Y.Select(_ => 1)] };

        Refused("SpectraMismatch", data with { Positions = shifted }, "x 11, y 1");
        Refused("SpectraMismatch", data with { Positions = inOneRow }, "x 1, y 1");
        Refused("SpectraMismatch", data with { RawTic = [.. data.RawTic.Select(tic => tic * 1.01)] }, "sums to");
        Refused("SpectraMismatch", data with { Mz = [.. data.Mz.Select(mz => mz + 2000)] }, "m/z range");
        Refused("SpectraMismatch", data with { Polarity = Polarity.Negative }, "polarity");
        Refused("SpectraWithoutPositions", data with { Positions = positions with { AreKnown = false } }, "x and y");
        Refused("SpectraOfMergedMatrix", peaks.Labelled(pixel => $"s{pixel / 30}", Label.Sample).Data, "-Region 's0'");

        Measure(new PeakMatrix(data with { RawTic = null }).Labelled(_ => "one", Label.Sample), options, work);
        Assert.Equal(["SpectraUnverified"], work.WarningIds());
    }

    private string Write(PeakMatrix matrix, double scatterPpm = 0)
    {
        var path = folder["raw.imzML"];
        var random = new SeededRandom(1);
        var positions = matrix.Data.Positions;
        double Scattered(double mz) => mz * (1 + (1e-6 * random.Between(-scatterPpm, scatterPpm)));

        using var writer = new ImzmlWriter(path, false, new()
        {
            SpectrumType = SpectrumType.Centroid,
            Polarity = Polarity.Positive,
            SharedMz = scatterPpm > 0 ? null : matrix.Data.Mz,
        });
        foreach (var pixel in Enumerable.Range(0, matrix.PixelCount).Reverse())
        {
            double[] mz = scatterPpm > 0 ? [.. matrix.Mz.Select(Scattered)] : [];
            writer.Add(positions.X[pixel], positions.Y[pixel], mz, matrix.GetPixelIntensities(pixel));
        }

        writer.Commit(new Work());
        return path;
    }
}
