using System.Security.Cryptography;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Formats.Imzml.Header;
using static MsiPS.Tests.Formats.Imzml.SampleImzml;

namespace MsiPS.Tests.Formats.Imzml;

/// <summary>Faults in where arrays lie. The numbers are those of the table in docs/formats.md.</summary>
public sealed class LayoutFaultTests : IDisposable
{
    private readonly SampleImzml file = new();

    public void Dispose() => file.Dispose();

    [Theory, InlineData(false, false), InlineData(false, true), InlineData(true, false)]
    public void Row01WrappedOffsetsAreRestored(bool sharesAxis, bool isIntensityFirst)
    {
        Prerequisite.Require(!OperatingSystem.IsWindows(), "A file system that makes sparse files unasked");
        long[] offsets = [16, (1L << 31) - 24, (1L << 32) + 16, 7L << 30, 9L << 30];
        foreach (var (index, offset) in offsets.Index())
        {
            var mz = Array("g1", sharesAxis ? 16 : unchecked((int)offset), 3, 24);
            var intensity = Array("g2", unchecked((int)(offset + 24)), 3, 12);
            file.AddArrays(index + 1, 1, isIntensityFirst ? intensity + mz : mz + intensity);
        }

        using (var ibd = File.OpenWrite(file.Save().IbdPath))
        {
            foreach (var (index, offset) in offsets.Index())
            {
                ibd.Position = offset;
                ibd.Write([.. Bytes(Mz), .. Bytes<float>(index, 2, 3)]);
            }
        }

        Assert.Equal(offsets.Select((_, index) => $"{index + 1},1: 100.5={index} 200.25=2 300.125=3"), file.Pixels());
        Assert.Equal(["OffsetsWrapped"], file.Work.WarningIds());
        file.Save().AssertRefused("IbdTooShort");
    }

    [Fact]
    public void Row01UnsignedOffsetsAreRestoredOnlyWhereTheArraysAdjoin()
    {
        const long size = 300_000_000;
        const Term kind = Engine.Formats.Imzml.Header.Term.IntensityArray;
        long[] offsets = [.. Enumerable.Range(0, 40).Select(index => 16 + (index * size))];
        var repair = new OffsetRepair();
        Assert.Equal(offsets, offsets.Select(offset => repair.Place(kind, unchecked((uint)offset), size)).ToArray());

        long[] reversed = [.. offsets.Reverse()];
        var unordered = new OffsetRepair();
        Assert.Equal(reversed, reversed.Select(offset => unordered.Place(kind, offset, size)).ToArray());
    }

    [Fact]
    public void Row04AnArrayOverTheUuidIsCorrupt()
    {
        file.Add(1, 1).AddArrays(2, 1, Array("g1", 16, 3, 24) + Array("g2", 0, 3, 12));
        file.Save().AssertRefused("ArraysOverlap", "(2, 1)", "UUID");
    }

    [Fact]
    public void Row02AnyExactIntegerIsAccepted()
    {
        file.Add(1, 1).Edit = xml => xml
            .Replace("\"16\"", "\"16.0\"")
            .Replace("\"40\"", "\"4e+01\"")
            .Replace("\"3\"", "\" +3 \"");
        file.Save().AssertReads(1);
        Assert.Equal(1_156_000_000, Parameter.ParseInteger("1.156e+09"u8));
        file.Edit = xml => xml.Replace("\"16\"", "\"16.5\"");
        var textBefore = file.Xml[..file.Xml.IndexOf("16.5", StringComparison.Ordinal)];
        var line = 1 + textBefore.Count(each => each == '\n');
        file.Save().AssertRefused("ImzmlBroken", "offset of spectrum 1 is '16.5'", $"line {line}:");
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Row03MissingOffsetsAreRebuiltOnlyIfTheyAddUp(bool sharesAxis)
    {
        file.Add(1, 1).AddArrays(2, 1, Array("g1", sharesAxis ? 16 : "NA", 3, 24) + Array("g2", "NA", 3, 12));
        file.Ibd.AddRange([.. sharesAxis ? [] : Bytes(Mz), .. Bytes(Intensity)]);
        file.Save().AssertReads(2, "OffsetsRebuilt");
        file.Ibd.Add(0);
        file.Save().AssertRefused("OffsetsMissing");
    }

    [Fact]
    public void Row04PartlyOverlappingArraysAreCorruptButIdenticalOnesAreNot()
    {
        file.Add(1, 1).Add(2, 1).AddArrays(3, 1, Array("g1", 16, 3, 24) + Array("g2", 40, 3, 12));
        file.Save().AssertReads(3);
        file.AddArrays(4, 1, Array("g1", 16, 3, 24) + Array("g2", 44, 3, 12));
        file.Save().AssertRefused("ArraysOverlap", "pixel (4, 1)");
    }

    [Fact]
    public void Row05AShortIbdIsRefusedOrSalvaged()
    {
        file.Add(1, 1).Add(2, 1).Add(3, 1).Ibd.RemoveAt(file.Ibd.Count - 1);
        file.Save().AssertRefused("IbdTooShort", "a.ibd", "2 of 3 pixels survive", "-Salvage");
        Assert.Equal(2, file.Pixels(new() { Salvage = true }).Length);
        Assert.Equal(["SpectraSalvaged"], file.Work.WarningIds());
        file.Ibd.Clear();
        Expect.Error("IbdTooShort", () => file.Save().Pixels(new() { Salvage = true }), "0 of 3");
    }

    [Fact]
    public void Row06UnequalCountsNameThePixel() =>
        file.Add(1, 1).Add(7, 9, intensity: [1, 2]).Save().AssertRefused("ArrayLengthsDiffer", "pixel (7, 9)");

    [Theory, InlineData("0"), InlineData("999999999"), InlineData("x")]
    public void Row07CountsInAttributesAreIgnored(string wrong)
    {
        file.Add(1, 1).Add(2, 1).Edit = xml => xml
            .Replace("Length=\"0\"", $"Length=\"{wrong}\"")
            .Replace("count=\"2\"", $"count=\"{wrong}\"");
        file.Save().AssertReads(2);
    }

    [Fact]
    public void Row08ArraysAreFoundByAccessionAmongGapsAndExtras()
    {
        var other = file.Store("none", Bytes(9.0, 9.0, 9.0), terms: Term("MS:1000517", "signal to noise array"));
        var intensity = file.Store("g2", Bytes(Intensity));
        file.Ibd.AddRange(new byte[5]);
        file.AddArrays(1, 1, other + intensity + file.Store("g1", Bytes(Mz))).Save().AssertReads(1);
    }

    [Theory, InlineData("{00112233-4455-6677-8899-AABBCCDDEEFF}"), InlineData("33221100-5544-7766-8899-aabbccddeeff")]
    public void Row09UuidsMatchInAnySpellingAndByteOrder(string uuid)
    {
        file.Add(1, 1).Edit = xml => xml.Replace(Uuid, uuid);
        file.Save().AssertReads(1);
    }

    [Theory, InlineData("", "UuidMissing"), InlineData("ff112233445566778899aabbccddeeff", "UuidMismatch")]
    public void Row10AWrongUuidWarnsAndReads(string uuid, string warning)
    {
        file.Add(1, 1).Edit = xml => xml.Replace(Uuid, uuid);
        file.Save().AssertReads(1, warning);
    }

    [Theory]
    [InlineData("IMS:1000090", "MD5"), InlineData("IMS:1000091", "SHA1"), InlineData("IMS:1000092", "SHA256")]
    public void Row10ChecksumsAreVerifiedOnRequest(string accession, string algorithm)
    {
        file.Add(1, 1);
        var checksum = CryptographicOperations.HashData(new(algorithm), file.Ibd.ToArray());
        file.Content += Term(accession, "", Convert.ToHexString(checksum));
        Assert.Empty(ImzmlCheck.Problems(file.Save().Path, verifyChecksums: true, new Work()));
        file.Ibd.Add(0);
        file.Save().AssertReads(1);
        Assert.Empty(ImzmlCheck.Problems(file.Path, verifyChecksums: false, new Work()));
        var problems = ImzmlCheck.Problems(file.Path, verifyChecksums: true, new Work());
        Assert.Equal("ChecksumMismatch", Assert.Single(problems).Id);
    }

    [Fact]
    public void Row11TheIbdIsFoundInAnyCaseOrNamedInTheError()
    {
        File.Move(file.Add(1, 1).Save().IbdPath, file.Folder["A.IBD"]);
        file.AssertReads(1);
        File.Delete(file.Folder["A.IBD"]);
        file.AssertRefused("IbdNotFound", file.IbdPath);
    }

    [Fact]
    public void Row25TheAxisIsSharedOnlyIfAllExtentsAgree()
    {
        file.Content += Term("IMS:1000030", "continuous");
        file.Add(1, 1).AddArrays(2, 1, Array("g1", 16, 3, 24) + file.Store("g2", Bytes(Intensity))).Save();
        using (var shared = file.Open())
        {
            Assert.Equal(Mz, shared.SharedMz);
        }

        Assert.Equal("3,1: 1=1 2=2 3=3", file.Add(3, 1, [1, 2, 3]).Save().Pixels()[2]);
        Assert.Equal(["NotContinuous"], file.Work.WarningIds());
    }

    [Fact]
    public void TheCheckListsEveryProblemWithErrorsFirst()
    {
        file.Add(1, 1, terms: Term("MS:1000130", ""));
        file.Add(1, 1, [3, 2, 1], terms: Term("MS:1000129", ""));
        file.Add(2, 1, [1]).Add(3, 1);
        file.Ibd.RemoveAt(file.Ibd.Count - 1);
        file.Ibd[0] = 9;
        string[] expected =
        [
            "Error IbdTooShort",
            "Error ArrayLengthsDiffer",
            "Error UuidMismatch",
            "Warning MixedPolarities",
            "Warning MzUnsorted",
        ];
        var problems = ImzmlCheck.Problems(file.Save().Path, verifyChecksums: false, new Work());
        Assert.Equal(expected, problems.Select(problem => $"{problem.Severity} {problem.Id}"));
    }
}
