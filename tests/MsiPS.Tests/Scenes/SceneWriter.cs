using System.Runtime.InteropServices;

namespace MsiPS.Tests.Scenes;

/// <summary>A small imzML writer: continuous for full profiles, and processed for the rest.</summary>
internal sealed class SceneWriter : IDisposable
{
    private readonly SceneSettings settings;
    private readonly StreamWriter xml;
    private readonly FileStream binary;
    private string mzArray;
    private int count;

    public SceneWriter(string path, SceneSettings settings)
    {
        this.settings = settings;
        var id = new Guid(settings.Seed, (short)settings.Section.Animal, 0x4000, 0x80, 1, 2, 3, 4, 5, 6, 7);
        binary = File.Create(Path.ChangeExtension(path, ".ibd"));
        binary.Write(id.ToByteArray(bigEndian: true));

        var instrument = settings.Instrument;
        var type = instrument.IsProfile
            ? Term("MS:1000128", "profile spectrum")
            : Term("MS:1000127", "centroid spectrum");
        var mode = instrument.IsFullProfile ? Term("IMS:1000030", "continuous") : Term("IMS:1000031", "processed");
        var external = Term("MS:1000576", "no compression") + Term("IMS:1000101", "external data", "true");
        xml = File.CreateText(path);
        xml.WriteLine($"""
            <?xml version="1.0" encoding="UTF-8"?>
            <mzML xmlns="http://psi.hupo.org/ms/mzml" version="1.1">
            <fileDescription><fileContent>{Term("MS:1000579", "MS1 spectrum")}{type}{mode}
            {Term("IMS:1000080", "universally unique identifier", id.ToString("B"))}</fileContent></fileDescription>
            <referenceableParamGroupList count="3">
            <referenceableParamGroup id="mz">{Term("MS:1000514", "m/z array")}
            {Term("MS:1000523", "64-bit float")}{external}</referenceableParamGroup>
            <referenceableParamGroup id="intensity">{Term("MS:1000515", "intensity array")}
            {Term("MS:1000521", "32-bit float")}{external}</referenceableParamGroup>
            <referenceableParamGroup id="scan">{type}{Term("MS:1000130", "positive scan")}</referenceableParamGroup>
            </referenceableParamGroupList>
            <scanSettingsList count="1"><scanSettings id="settings">
            {Term("IMS:1000042", "max count of pixels x", settings.Width)}
            {Term("IMS:1000043", "max count of pixels y", settings.Height)}
            {Term("IMS:1000046", "pixel size (x)", 50)}{Term("IMS:1000047", "pixel size y", 50)}
            </scanSettings></scanSettingsList>
            <run id="run"><spectrumList count="{settings.PixelCount}">
            """);
    }

    public void Add(double[] mz, float[] intensities)
    {
        if (mzArray is null || !settings.Instrument.IsFullProfile)
        {
            mzArray = Store("mz", mz);
        }

        xml.WriteLine($"""
            <spectrum id="Scan={count + 1}" index="{count}" defaultArrayLength="0">
            <referenceableParamGroupRef ref="scan"/><scanList count="1"><scan>
            {Term("IMS:1000050", "position x", (count % settings.Width) + 1)}
            {Term("IMS:1000051", "position y", (count / settings.Width) + 1)}</scan></scanList>
            <binaryDataArrayList count="2">{mzArray}{Store("intensity", intensities)}</binaryDataArrayList></spectrum>
            """);
        count++;
    }

    public void Dispose()
    {
        xml.WriteLine("</spectrumList></run></mzML>");
        xml.Dispose();
        binary.Dispose();
    }

    private static string Term(string accession, string name, object value = null) =>
        $"""<cvParam cvRef="{accession.Split(':')[0]}" accession="{accession}" name="{name}" value="{value}"/>""";

    private string Store<T>(string group, T[] values)
        where T : struct
    {
        var offset = binary.Position;
        binary.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        return $"""
            <binaryDataArray encodedLength="0"><referenceableParamGroupRef ref="{group}"/>
            {Term("IMS:1000103", "external array length", values.Length)}
            {Term("IMS:1000102", "external offset", offset)}
            {Term("IMS:1000104", "external encoded length", binary.Position - offset)}<binary/></binaryDataArray>
            """;
    }
}
