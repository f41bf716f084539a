using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.Import;

public class PhantomRecoveryTests(ITestOutputHelper output)
{
    private static readonly PhantomOptions Drifting =
        new() { Width = 18, Height = 14, DriftPpm = 20, OffsetPpm = 60 };

    [Theory]
    [InlineData(MassAnalyzer.TimeOfFlight, SpectrumType.Profile, "DHB", 1)]
    [InlineData(MassAnalyzer.TimeOfFlight, SpectrumType.Profile, "Ag", 2)]
    [InlineData(MassAnalyzer.Orbitrap, SpectrumType.Profile, "DHB", 1)]
    [InlineData(MassAnalyzer.Orbitrap, SpectrumType.Profile, "CHCA", 3)]
    [InlineData(MassAnalyzer.TimeOfFlight, SpectrumType.Centroid, "Au", 4)]
    [InlineData(MassAnalyzer.Orbitrap, SpectrumType.Centroid, "DHB", 5)]
    public void Recovers_the_ions_through_drift_and_offset(
        MassAnalyzer analyzer, SpectrumType type, string matrixName, int seed)
    {
        var phantom = new Phantom(Drifting with
        {
            Analyzer = analyzer,
            SpectrumType = type,
            Matrix = matrixName,
            Seed = seed,
            CompoundSeed = seed,
        });
        using var file = new Acquisition(phantom);

        var matrix = file.Import(new() { Calibrant = MatrixPresets.Resolve(matrixName) });

        AssertRecovers(phantom, matrix, file.Work);
        Assert.InRange(Shared.Number(file.Detail("MassErrorPpmBefore")!), 52, 68);
        Assert.InRange(Shared.Number(file.Detail("MassErrorPpmAfter")!), 0, 3);
        Assert.Empty(file.Work.Warnings);
    }

    [Theory]
    [InlineData(MassAnalyzer.TimeOfFlight, SpectrumType.Profile)]
    [InlineData(MassAnalyzer.Orbitrap, SpectrumType.Profile)]
    [InlineData(MassAnalyzer.TimeOfFlight, SpectrumType.Centroid)]
    [InlineData(MassAnalyzer.Orbitrap, SpectrumType.Centroid)]
    public void Needs_no_parameter_for_either_analyzer(MassAnalyzer analyzer, SpectrumType type)
    {
        var phantom = new Phantom(new() { Width = 14, Height = 10, Analyzer = analyzer, SpectrumType = type });
        using var file = new Acquisition(phantom);

        var matrix = file.Import();

        AssertRecovers(phantom, matrix, file.Work);
        Assert.Empty(file.Work.Warnings);
        Assert.Equal((Polarity.Positive, 100.0), (matrix.Polarity, matrix.PixelSize));
        if (type == SpectrumType.Profile)
        {
            var ion = Enumerable.Range(0, matrix.IonCount).MaxBy(matrix.Mean);
            var mz = matrix.Mz[ion];
            var data = matrix.Data;
            var meanProfileHeight = data.MeanProfile!.Intensity[MzSearch.Nearest(data.MeanProfile.Mz, mz)];
            Assert.All(new[] { 200.0, 800 }, at =>
                Assert.InRange(data.PeakWidth!.At(at) / phantom.Instrument.PeakWidth(at), 0.92, 1.08));
            Assert.InRange(data.NoiseLevels![ion] / phantom.Instrument.Noise(mz), 0.7, 1.15);
            Assert.InRange(meanProfileHeight / matrix.Mean(ion), 0.8, 1.05);
        }
    }

    [Fact]
    public void Widens_the_tolerance_and_warns_where_drift_is_left_in()
    {
        var phantom = new Phantom(Drifting with { Analyzer = MassAnalyzer.Orbitrap, OffsetPpm = 0 });
        using var file = new Acquisition(phantom);

        var aligned = file.Import(new() { Align = true });
        Assert.Empty(file.Work.Warnings);
        var drifting = file.Import(new() { Align = false });

        Assert.Equal(["MassDrift"], file.Work.WarningIds());
        Assert.InRange((double)drifting.IonCount / aligned.IonCount, 0.93, 1.02);
        Assert.InRange(RecoveryScore.Measure(phantom, aligned.Mz).MedianErrorPpm, 0, 3);
    }

    [Theory]
    [InlineData(new[] { 760.58508 })]
    [InlineData(new[] { 734.56943, 760.58508, 798.54096, 999.123 })]
    public void Recalibrates_on_reference_masses(double[] references)
    {
        var phantom = new Phantom(Drifting);
        using var file = new Acquisition(phantom);

        var matrix = file.Import(new() { ReferenceMz = references });

        Assert.True(RecoveryScore.Measure(phantom, matrix.Mz) is { Recall: >= 0.98, MedianErrorPpm: <= 3 });
        Assert.Equal([references.Length > 1 ? "ReferenceMzSkipped" : "CalibrationUnconfirmed"], file.Work.WarningIds());
    }

    [Fact]
    public void Refuses_calibrants_that_are_not_there()
    {
        using var file = new Acquisition(new Phantom(Drifting));

        Assert.All(new[] { "CHCA", "Ag", "Au", "DAN", "9AA" }, name =>
        {
            var options = new ImportOptions { Calibrant = MatrixPresets.Resolve(name) };
            Expect.Error("CalibrantNotFound", () => file.Import(options), name);
        });
        Expect.Error("ReferenceMzNotFound", () => file.Import(new() { ReferenceMz = [1500] }));
    }

    [Theory]
    [InlineData(MassAnalyzer.TimeOfFlight, SpectrumType.Profile)]
    [InlineData(MassAnalyzer.Orbitrap, SpectrumType.Profile)]
    [InlineData(MassAnalyzer.TimeOfFlight, SpectrumType.Centroid)]
    public void Depends_on_neither_threads_nor_memory_nor_pixel_order(MassAnalyzer analyzer, SpectrumType type)
    {
        var spectra = new PhantomSpectra(new Phantom(Drifting with
        {
            Width = 10,
            Height = 9,
            Analyzer = analyzer,
            SpectrumType = type,
            MzRange = new(650, 850),
        }));
        Acquisition Stored(IEnumerable<int> order) =>
            new(type, order, (pixel, _) => spectra.At(pixel), spectra.SharedAxis);
        using var forwards = Stored(Enumerable.Range(0, 90));
        using var backwards = Stored(Enumerable.Range(0, 90).Reverse());
        var options = new ImportOptions { Align = true };

        var first = forwards.Import(options, new Work { ThreadLimit = 1 });
        var second = backwards.Import(options, new Work { ThreadLimit = 5, MemoryLimit = 0 });

        Assert.Null(second.Data.Columns[0].InMemory);
        Assert.Equal(first.Mz, second.Mz);
        Assert.Equal(first.Values(), second.Values().Select(column => Enumerable.Reverse(column).ToArray()));
        Assert.Equal(first.Data.NoiseLevels, second.Data.NoiseLevels);
        Assert.Equal(first.Data.MeanProfile?.Intensity, second.Data.MeanProfile?.Intensity);
        Assert.Equal(forwards.Work.Details, backwards.Work.Details);
    }

    private void AssertRecovers(Phantom phantom, PeakMatrix matrix, Work work)
    {
        var score = RecoveryScore.Measure(phantom, matrix.Mz);
        var details = work.Details.Where(detail => !detail.Key.Contains("Mz"));
        output.WriteLine($"{score}; {string.Join("; ", details)}");
        Assert.True(score is { Recall: >= 0.98, Precision: >= 0.98, MedianErrorPpm: <= 3 }, $"{score}");
    }
}
