using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Import;
using MsiPS.Engine.Similarity.Fingerprints;
using static MsiPS.Tests.Formats.Imzml.SampleImzml;

namespace MsiPS.Tests.Formats.Imzml;

public sealed class PrecursorTests : IDisposable
{
    private static readonly string Level2 = Term("MS:1000511", "ms level", 2);

    private readonly SampleImzml file = new();

    private static string TwoPrecursors => Shared.File("cases/two-precursors/msms.imzML");

    public void Dispose() => file.Dispose();

    [Fact]
    public void TwoPrecursorsAreRefusedAndNamed()
    {
        Expect.Error("MixedPrecursors", () => Import(TwoPrecursors), "760.585, 782.567", "-PrecursorMz");
        Expect.Error("PrecursorNotFound", () => Import(TwoPrecursors, 770), "760.585, 782.567");
        Assert.Equal("760.585, 782.567", ImzmlSummaries.Describe(TwoPrecursors, new Work()).Precursors);

        var problem = Assert.Single(ImzmlCheck.Problems(TwoPrecursors, verifyChecksums: false, new Work()));
        Assert.Equal(("MixedPrecursors", ProblemSeverity.Warning), (problem.Id, problem.Severity));
    }

    [Theory, InlineData(760.585, 760.585, 4), InlineData(783, 782.567, 5)]
    public void AChosenPrecursorSurvivesAnExport(double typedMz, double precursorMz, int fragments)
    {
        var matrix = Import(TwoPrecursors, typedMz);
        ImzmlExport.Write(matrix, [.. Enumerable.Range(0, matrix.PixelCount)], file.Path, false, new Work());
        var again = Import(file.Path);

        Assert.Equal((50, fragments), (matrix.PixelCount, matrix.IonCount));
        Assert.Equal(matrix.Values(), again.Values());
        Assert.Equal(new Fragmentation(2, precursorMz), again.Provenance.Origins[0].Fragmentation);
        Assert.DoesNotContain("MS1 spectrum", File.ReadAllText(file.Path), StringComparison.Ordinal);
        Assert.All(
            AcquisitionFormats.ReadSpectra(file.Path, default, new(), new Work()),
            spectrum => Assert.Equal((2, precursorMz), (spectrum.MsLevel, spectrum.PrecursorMz)));
    }

    [Fact]
    public void RawSpectraAreChosenAgainFromStoredProvenance()
    {
        var matrix = Import(TwoPrecursors, 782.567);
        var stored = ProvenanceFacts.Read(ProvenanceFacts.Write(matrix.Provenance));
        var loaded = new PeakMatrix(matrix.Data with { Provenance = stored });
        var totals = new double[matrix.PixelCount];

        using var spectra = FileSpectra.Open(loaded, TwoPrecursors, binWidth: null, new Work());
        spectra.Read([.. Enumerable.Range(0, totals.Length)], new Work(), (pixel, bins) =>
            totals[pixel] = bins.ToArray().Sum());

        Assert.Equal(new Fragmentation(2, 782.567), stored.Origins[0].Fragmentation);
        Assert.All(totals.Zip(matrix.Data.RawTic!), pair => Assert.Equal(1, pair.First / pair.Second, 1e-5));
    }

    [Fact]
    public void APrecursorThatIsMeasuredInEachPixelIsOne()
    {
        file.Add(1, 1, terms: Level2 + Selected(500.251)).Add(2, 1, terms: Level2 + Selected(500.262));
        file.Add(3, 1, terms: Selected(500.255)).Save().AssertReads(3);
        Assert.Equal(new Fragmentation(2, 500.255), FragmentationRead());
    }

    [Fact]
    public void APrecursorAlsoChoosesTheLevel()
    {
        file.Add(1, 1, terms: Isolated(550)).Save();
        Assert.Null(FragmentationRead());
        Expect.Error("PrecursorNotFound", () => file.Pixels(new() { PrecursorMz = 550 }), "Leave out");

        file.Add(1, 1, [5], [6], Level2 + Isolated(500)).Add(1, 1, [7], [8], Level2 + Isolated(501)).Save();
        Expect.Error("MixedPrecursors", () => file.Pixels(new() { MsLevel = 2 }));
        Assert.Equal(["1,1: 7=8"], file.Pixels(new() { PrecursorMz = 501 }));
    }

    [Fact]
    public void APrecursorThatTheFileLeavesOutCanBeStated()
    {
        file.Add(1, 1, terms: Level2).Save();
        Assert.Equal(new Fragmentation(2, null), FragmentationRead());
        Assert.Equal(new Fragmentation(2, 400.2), FragmentationRead(new() { PrecursorMz = 400.2 }));
    }

    private static string Selected(double mz) => Term("MS:1000744", "selected ion m/z", mz);

    private static string Isolated(double mz) => Term("MS:1000827", "isolation window target m/z", mz);

    private static PeakMatrix Import(string path, double? precursorMz = null) =>
        SpectrumImport.Read(path, new() { PrecursorMz = precursorMz }, new(), new Work());

    private Fragmentation? FragmentationRead(ReadOptions? options = null)
    {
        using var opened = file.Open(options);
        return opened.Fragmentation;
    }
}
