using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Numerics;
using static MsiPS.Tests.Formats.Imzml.SampleImzml;

namespace MsiPS.Tests.Formats.Imzml;

/// <summary>Faults in what the spectra mean. The numbers are those of the table in docs/formats.md.</summary>
public sealed class PixelFaultTests : IDisposable
{
    private readonly SampleImzml file = new();

    public void Dispose() => file.Dispose();

    [Theory, InlineData(SpectrumType.Centroid), InlineData(SpectrumType.Profile)]
    public void Row17AnUndeclaredTypeIsInferredUnlessOverridden(SpectrumType truth)
    {
        file.Content = "";
        AddSpectrum(truth);
        Assert.Equal(truth, TypeRead());
        Assert.Equal(["SpectrumTypeInferred"], file.Work.WarningIds());
        Assert.Equal(SpectrumType.Profile, TypeRead(new() { SpectrumType = SpectrumType.Profile }));
        Assert.Empty(file.Work.Warnings);
    }

    [Theory, InlineData("MS:1000128", SpectrumType.Centroid), InlineData("MS:1000127", SpectrumType.Profile)]
    public void Row18AWrongDeclarationIsOverruledWithAWarning(string declared, SpectrumType truth)
    {
        file.Content = Term(declared, "");
        AddSpectrum(truth);
        Assert.Equal(truth, TypeRead());
        Assert.Contains($"-SpectrumType {truth}", Assert.Single(file.Work.Warnings).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Row18PointsOnNoAxisAreReadAsCentroidsWhateverIsDeclared()
    {
        file.Content = Term("MS:1000128", "profile spectrum");
        file.Add(1, 1).Save().AssertReads(1, "SpectrumTypeDoubtful");
        Assert.Equal(SpectrumType.Centroid, TypeRead());
        Assert.Equal(SpectrumType.Profile, TypeRead(new() { SpectrumType = SpectrumType.Profile }));
    }

    [Fact]
    public void Row19LevelsAreNeverMixed()
    {
        file.Add(1, 1, terms: Term("MS:1000511", "ms level", 0));
        file.Add(2, 1, terms: Term("MS:1000511", "ms level", 1));
        file.Save().AssertReads(2);

        file.Add(1, 1, [5], [6], Term("MS:1000511", "ms level", 2));
        file.Save().AssertRefused("MixedMsLevels", "1, 2", "-MsLevel");
        Assert.Equal(["1,1: 5=6"], file.Pixels(new() { MsLevel = 2 }));
        Expect.Error("MsLevelNotFound", () => file.Pixels(new() { MsLevel = 3 }));
    }

    [Fact]
    public void Row19PolaritiesAreNeverMixed()
    {
        file.Add(1, 1, terms: Term("MS:1000130", "positive scan")).Save();
        Expect.Error("PolarityNotFound", () => file.Pixels(new() { Polarity = Polarity.Negative }));
        file.Add(1, 1, [5], [6], Term("MS:1000129", "negative scan"));
        file.Save().AssertRefused("MixedPolarities", "-Polarity");
        Assert.Equal(["1,1: 5=6"], file.Pixels(new() { Polarity = Polarity.Negative }));
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Row22PositionsAreKeptAndOneZIsFlat()
    {
        var z = Term("IMS:1000052", "position z", 0);
        file.Add(0, -3, [5], [6], z).Add(40_000, 2, [5], [7], z).Save();
        Assert.Equal(["0,-3: 5=6", "40000,2: 5=7"], file.Pixels());
        Assert.Equal((40_001, 6, 1), (Info().Width, Info().Height, Info().PlaneCount));
    }

    [Theory]
    [InlineData("<cvParam accession='IMS:1000052' value='#'/>", "1,1,8: 5=6|1,1,3: 4=1 5=7", "")]
    [InlineData("<userParam name='3DPositionZ' value='#.5'/>", "1,1,2: 5=6|1,1,1: 4=1 5=7", "SectionsAsPlanes")]
    [InlineData("", "1,1: 4=1 5=13", "SpectraSummed")]
    public void Row23SpectraAtOnePositionAreToldApartOrSummed(string term, string expected, string warning)
    {
        file.Add(1, 1, [5], [6], term.Replace('#', '8')).Add(1, 1, [4, 5], [1, 7], term.Replace('#', '3')).Save();
        Assert.Equal(expected.Split('|'), file.Pixels());
        Assert.Equal(warning, string.Concat(file.Work.WarningIds()));
    }

    [Fact]
    public void Row23SpectraOnASharedAxisAreSummedInOrderOfAppearance()
    {
        var axis = file.Store("g1", Bytes(9.0, 5.0), 2);
        foreach (var (x, value) in new[] { (2, 1f), (1, 10f), (2, 100f) })
        {
            file.AddArrays(x, 1, axis + file.Store("g2", Bytes(value, 2 * value), 2));
        }

        Assert.Equal(["2,1: 5=202 9=101", "1,1: 5=20 9=10"], file.Save().Pixels());
    }

    [Fact]
    public void Row24UnmeasuredCellsAreNoPixels()
    {
        file.Settings = Term("IMS:1000042", "", 500) + Term("IMS:1000043", "", 500);
        file.Add(1, 1, [5], [6]).Add(300, 200, [5], [7]).Save();
        Assert.Equal(["1,1: 5=6", "300,200: 5=7"], file.Pixels());
    }

    [Fact]
    public void Row26MzAreSortedAndRepeatsSummedButNotInTheStoredView()
    {
        Assert.Equal(["1,1: 5=2 9=4"], file.Add(1, 1, [9, 5, 9]).Save().Pixels());
        Assert.Equal(["MzUnsorted"], file.Work.WarningIds());
        var stored = Assert.Single(AcquisitionFormats.ReadSpectra(file.Path, default, new(), new Work()));
        Assert.Equal([9, 5, 9], stored.Mz);
    }

    [Fact]
    public void Row26MobilityIsSummedOver()
    {
        var arrays = file.Store("g1", Bytes(5.0, 5.0, 4.0)) + file.Store("g2", Bytes(Intensity));
        var mobility = file.Store("none", Bytes(0.7, 0.8, 0.8), terms: Term("MS:1003006", ""));
        file.AddArrays(1, 1, arrays + mobility).Save();
        Assert.Equal(["1,1: 4=3 5=3"], file.Pixels());
        Assert.Equal(["IonMobilitySummed"], file.Work.WarningIds());
    }

    [Fact]
    public void Row27EmptyPixelsAndZerosAreValid()
    {
        file.Add(1, 1, [], []).Add(2, 1, [5, 6], [0, 1]).AddArrays(3, 1, "").Save();
        Assert.Equal(["1,1:", "2,1: 5=0 6=1", "3,1:"], file.Pixels());
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void ValuesThatAreNoNumbersAreLeftOut()
    {
        double[] mz = [0, double.NaN, 5, 6, 7, double.PositiveInfinity];
        file.Add(1, 1, mz, [1, 1, float.NaN, float.NegativeInfinity, 2, 1]).Save();
        Assert.Equal(["1,1: 5=0 6=0 7=2"], file.Pixels());
        Assert.Equal(["IntensityNotFinite", "MzInvalid"], file.Work.WarningIds().Order());
    }

    /// <summary>The same forty peaks: on a time-of-flight axis, or as centroids with two isotopes each.</summary>
    private void AddSpectrum(SpectrumType type)
    {
        var random = new SeededRandom(1);
        double[] peaks = [.. Enumerable.Range(0, 40).Select(i => 300 + (5 * i) + random.NextDouble())];
        double[] mz = type == SpectrumType.Profile
            ? [.. Enumerable.Range(0, 10_000).Select(i => Math.Pow(17 + (i * 6e-4), 2))]
            : [.. peaks.SelectMany(peak => new[] { peak, peak + 1.003, peak + 2.006 })];
        file.Add(1, 1, mz, [.. mz.Select(at => (float)peaks.Sum(peak => Signal(at, peak)))]).Save();

        static double Signal(double at, double peak) =>
            0.1 + (100 * Math.Exp(-Math.Pow((at - peak - 1.003) / 0.06, 2)));
    }

    private SpectrumType TypeRead(ReadOptions? options = null)
    {
        using var opened = file.Open(options);
        return opened.SpectrumType;
    }

    private ImzmlInfo Info() => ImzmlSummaries.Describe(file.Path, new Work());
}
