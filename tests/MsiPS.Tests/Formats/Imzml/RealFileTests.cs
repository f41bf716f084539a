using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml;

namespace MsiPS.Tests.Formats.Imzml;

public sealed class RealFileTests
{
    [Fact]
    public void EveryFileReadsToItsExpectedValues() => Assert.All(Shared.Rows("data/expected.csv"), row =>
    {
        var path = Shared.File("data/" + row["file"]);
        var spectra = AcquisitionFormats.ReadSpectra(path, default, new(), new Work()).ToList();
        double[] mz = [.. spectra.SelectMany(spectrum => spectrum.Mz)];
        double Expected(string column) => Shared.Number(row[column]);
        Assert.Equal(
            (Expected("pixels"), Expected("points"), Expected("lowest_mz"), Expected("highest_mz")),
            (spectra.Count, mz.Length, mz.Min(), mz.Max()));
        Assert.Equal(1, spectra.Sum(spectrum => spectrum.Intensity.Sum()) / Expected("intensity_sum"), 1e-12);
    });

    [Fact]
    public void OnlyTheFilesWithKnownFaultsHaveProblems()
    {
        string[] expected =
        [
            "Combat_40pixel ChecksumStale",
            "test ChecksumMismatch",
            "test UuidMismatch",
            "test SpectrumCountWrong",
            "vibrio SpectrumTypeInferred",
        ];
        var paths = Shared.Rows("data/expected.csv").Select(row => Shared.File("data/" + row["file"]));
        var problems = paths.SelectMany(path => ImzmlCheck.Problems(path, verifyChecksums: true, new Work()));
        Assert.Equal(expected, problems.Select(problem => $"{problem.Dataset} {problem.Id}"));
    }

    [Fact]
    public void AHeaderIsDescribedWithoutItsIbd()
    {
        var path = Shared.File("data/imzml/timsconvert-header-only/mobility.imzML");
        var info = ImzmlSummaries.Describe(path, new Work());
        Assert.Equal(
            (240, Polarity.Positive, "pyimzml 0.0001", null),
            (info.PixelCount, info.Polarity, info.Software, info.IbdPath));
    }
}
