using System.Runtime.InteropServices;
using System.Text;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Tests.Formats.Imzml;

/// <summary>Writes small imzML files without the product's writer, so that a test can give them any fault.</summary>
internal sealed class SampleImzml : IDisposable
{
    public const string Uuid = "00112233445566778899aabbccddeeff";

    public static readonly double[] Mz = [100.5, 200.25, 300.125];
    public static readonly float[] Intensity = [1, 2, 3];

    private static readonly string ExternalData = Term("IMS:1000101", "external data", "true");

    public TemporaryFolder Folder { get; } = new();

    public string Path => Folder["a.imzML"];

    public string IbdPath => Folder["a.ibd"];

    /// <summary>Holds the warnings of the last read.</summary>
    public Work Work { get; private set; } = new();

    public List<byte> Ibd { get; } = [.. Convert.FromHexString(Uuid)];

    public List<string> Spectra { get; } = [];

    public string Content { get; set; } = Term("MS:1000127", "centroid spectrum");

    public string Settings { get; set; } = "";

    public string MzTerms { get; set; } = Term("MS:1000523", "64-bit float");

    public string IntensityTerms { get; set; } = Term("MS:1000521", "32-bit float");

    public Encoding Encoding { get; set; } = new UTF8Encoding(false);

    public Func<string, string> Edit { get; set; } = xml => xml;

    public string Xml => Edit($"""
        <?xml version="1.0" encoding="UTF-8"?>
        <mzML xmlns="http://psi.hupo.org/ms/mzml" version="1.1">
        <fileDescription><fileContent>
        {Term("IMS:1000080", "universally unique identifier", Uuid)}{Content}</fileContent></fileDescription>
        <referenceableParamGroupList count="2">
        <referenceableParamGroup id="g1">
        {Term("MS:1000514", "m/z array")}{ExternalData}{MzTerms}</referenceableParamGroup>
        <referenceableParamGroup id="g2">
        {Term("MS:1000515", "intensity array")}{IntensityTerms}</referenceableParamGroup>
        </referenceableParamGroupList>
        <scanSettingsList count="1"><scanSettings id="s">
        {Settings}</scanSettings></scanSettingsList>
        <run id="r"><spectrumList count="{Spectra.Count}">
        {string.Concat(Spectra)}</spectrumList></run>
        </mzML>
        """);

    public static string Term(string accession, string name, object? value = null, string unit = "")
    {
        var unitAttribute = unit == "" ? "" : $" unitAccession=\"{unit}\"";
        return FormattableString.Invariant(
            $"<cvParam accession=\"{accession}\" name=\"{name}\" value=\"{value}\"{unitAttribute}/>\n");
    }

    public static string Array(string group, object offset, object count, object bytes, string terms = "") =>
        $"<binaryDataArray encodedLength=\"0\"><referenceableParamGroupRef ref=\"{group}\"/>\n{terms}"
        + Term("IMS:1000102", "external offset", offset) + Term("IMS:1000103", "external array length", count)
        + Term("IMS:1000104", "external encoded length", bytes) + "<binary/></binaryDataArray>\n";

    public static byte[] Bytes<T>(params T[] values)
        where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    /// <summary>Appends bytes to the ibd, and gives the XML that points at them.</summary>
    public string Store(string group, byte[] bytes, int count = 3, string terms = "")
    {
        Ibd.AddRange(bytes);
        return Array(group, Ibd.Count - bytes.Length, count, bytes.Length, terms);
    }

    public SampleImzml Add(int x, int y, double[]? mz = null, float[]? intensity = null, string terms = "")
    {
        mz ??= Mz;
        intensity ??= Intensity;
        var arrays = Store("g1", Bytes(mz), mz.Length) + Store("g2", Bytes(intensity), intensity.Length);
        return AddArrays(x, y, arrays, terms);
    }

    public SampleImzml AddArrays(int x, int y, string arrays, string terms = "")
    {
        var position = Term("IMS:1000050", "position x", x) + Term("IMS:1000051", "position y", y);
        Spectra.Add(
            $"<spectrum defaultArrayLength=\"0\">\n{terms}<scanList><scan>\n{position}</scan></scanList>"
            + $"<binaryDataArrayList>\n{arrays}</binaryDataArrayList></spectrum>\n");
        return this;
    }

    public SampleImzml Save()
    {
        File.WriteAllText(Path, Xml, Encoding);
        File.WriteAllBytes(IbdPath, [.. Ibd]);
        return this;
    }

    public StoredAcquisition Open(ReadOptions? options = null)
    {
        Work = new();
        return AcquisitionFormats.Open(Path, options ?? new(), Work);
    }

    /// <summary>Each pixel as "x,y[,z]: m/z=intensity ...".</summary>
    public string[] Pixels(ReadOptions? options = null)
    {
        using var file = Open(options);
        var reader = file.NewReader();
        var pixels = Enumerable.Range(0, file.PixelCount);
        return [.. pixels.Select(pixel => $"{PositionText(file.Positions, pixel)}:{PointsText(reader.Read(pixel))}")];
    }

    /// <summary>Asserts that a row of pixels from (1, 1) has the default spectrum and just these warnings.</summary>
    public void AssertReads(int pixels, params string[] warnings)
    {
        Assert.Equal(Enumerable.Range(1, pixels).Select(x => $"{x},1: 100.5=1 200.25=2 300.125=3"), Pixels());
        Assert.Equal(warnings, Work.WarningIds());
    }

    public void AssertRefused(string errorId, params string[] phrases) =>
        Expect.Error(errorId, () => Pixels(), phrases);

    public void Dispose() => Folder.Dispose();

    private static string PositionText(PixelPositions positions, int pixel) => positions.Z is null
        ? FormattableString.Invariant($"{positions.X[pixel]},{positions.Y[pixel]}")
        : FormattableString.Invariant($"{positions.X[pixel]},{positions.Y[pixel]},{positions.Z[pixel]}");

    private static string PointsText(PixelSpectrum spectrum)
    {
        var points = spectrum.Mz.ToArray().Zip(spectrum.Intensity.ToArray());
        return string.Concat(points.Select(point => FormattableString.Invariant($" {point.First}={point.Second}")));
    }
}
