using System.IO.Compression;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml;
using static MsiPS.Tests.Formats.Imzml.SampleImzml;

namespace MsiPS.Tests.Formats.Imzml;

public sealed class EncodingTests : IDisposable
{
    private readonly SampleImzml file = new();

    /// <summary>
    /// The float32 values 1, 2, 3 a hundred times, from Python's zlib and lzma and from the lz4 and zstd programs.
    /// </summary>
    public static TheoryData<string, string> Compressed { get; } = new()
    {
        { "MS:1000574", "eJxjYGiwZ2BgcAAiIB5lj7JH2aPswcsGANamlZ0=" },
        {
            "IMS:1005001",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4ASvABddAABh/vX+1iZ07GGGFySO"
            + "IRbc22pLQAAAAABklZUAN6jb4wABM7AJAAAAQOZ0LLHEZ/sCAAAAAARZWg=="
        },
        { "IMS:1005002", "zwAAgD8AAABAAABAQAwA/////5BQQAAAQEA=" },
        { "IMS:1005003", "KLUv/QRYnQAAYAAAgD8AAABAAABAQAEAofwvSbgX9MA=" },
        { "MS:1003780", "KLUv/QRYnQAAYAAAgD8AAABAAABAQAEAofwvSbgX9MA=" },
    };

    public void Dispose() => file.Dispose();

    [Theory]
    [InlineData("MS:1000521", "000080C0", -4)]
    [InlineData("MS:1000523", "555555555555D53F", 1.0 / 3)]
    [InlineData("IMS:1100000", "FE", -2)]
    [InlineData("IMS:1100001", "00FF", -256)]
    [InlineData("MS:1000519", "01000001", 16_777_217)]
    [InlineData("IMS:1000141", "FEFFFFFF", -2)]
    [InlineData("MS:1000522", "0100000001000000", 4_294_967_297)]
    [InlineData("IMS:1000142", "FEFFFFFFFFFFFFFF", -2)]
    public void EveryNumberTypeIsRead(string accession, string hex, double expected)
    {
        file.IntensityTerms = Term(accession, "");
        file.AddArrays(1, 1, file.Store("g1", Bytes(5.0), 1) + file.Store("g2", Convert.FromHexString(hex), 1)).Save();
        var stored = Assert.Single(AcquisitionFormats.ReadSpectra(file.Path, default, new(), new Work()));
        Assert.Equal([expected], stored.Intensity);
        Assert.Equal([FormattableString.Invariant($"1,1: 5={(float)expected}")], file.Pixels());
    }

    [Theory, MemberData(nameof(Compressed))]
    public void EveryCodecIsRead(string accession, string base64)
    {
        AddCompressed(accession, Convert.FromBase64String(base64), 300);
        var points = Enumerable.Range(0, 300).Select(i => $" {i + 1}={1 + (i % 3)}");
        Assert.Equal(["1,1:" + string.Concat(points)], file.Pixels());
    }

    [Theory, MemberData(nameof(Compressed))]
    public void DataThatExpandToAnotherSizeAreRefused(string accession, string base64) =>
        Assert.All([299, 301], count =>
        {
            AddCompressed(accession, Convert.FromBase64String(base64), count);
            file.AssertRefused("ArrayCorrupt", "pixel (1, 1)");
        });

    /// <summary>A raw lz4 block has no checksum.</summary>
    [Theory, MemberData(nameof(Compressed))]
    public void ChecksumsOfCompressedDataAreVerified(string accession, string base64)
    {
        var bytes = Convert.FromBase64String(base64);
        AddCompressed(accession, bytes, 300);
        var expected = file.Pixels();
        for (var at = 0; at < (accession == "IMS:1005002" ? 1 : bytes.Length); at++)
        {
            AddCompressed(accession, [.. bytes[..at], (byte)(bytes[at] ^ 0x10), .. bytes[(at + 1)..]], 300);
            var failure = Record.Exception(() => Assert.Equal(expected, file.Pixels()));
            Assert.True(failure is null or MsiException, $"Byte {at}: {failure}");
        }
    }

    [Theory]
    [InlineData("MS:1002312", "MS-Numpress linear prediction compression")]
    [InlineData("MS:9", "brotli compression")]
    [InlineData("MS:1000520", "16-bit float")]
    public void OtherEncodingsAreRefusedByName(string accession, string name)
    {
        file.MzTerms += Term(accession, name);
        file.Add(1, 1).Save().AssertRefused("EncodingNotSupported", name);
        Assert.Equal(1, ImzmlSummaries.Describe(file.Path, new Work()).PixelCount);
    }

    [Theory, InlineData("MS:1000521", "64-bit float"), InlineData("MS:1000523", "32-bit float")]
    public void Row12StoredBytesDecideTheFloatType(string accession, string name)
    {
        file.MzTerms = file.IntensityTerms = Term(accession, name);
        file.Add(1, 1).Save().AssertReads(1, "NumberTypeCorrected");
    }

    [Fact]
    public void Row12TheNameDecidesWhereCompressionHidesTheSize()
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(Bytes(Mz));
        }

        file.MzTerms = Term("MS:1000521", "64-bit float") + Term("MS:1000574", "zlib compression");
        file.AddArrays(1, 1, file.Store("g1", packed.ToArray()) + file.Store("g2", Bytes(Intensity)))
            .Save()
            .AssertReads(1, "NumberTypeCorrected");
    }

    [Fact]
    public void FuzzedArraysGiveResultsOrOurErrors()
    {
        var codecs = Compressed.Select(row => row.Data).ToList();

        // The first byte of an input chooses the codec.
        var seeds = codecs.Select((codec, number) => (byte[])[(byte)number, .. Convert.FromBase64String(codec.Item2)]);
        Fuzzer.Run([.. seeds], bytes =>
        {
            var (accession, _) = codecs[bytes.FirstOrDefault() % codecs.Count];
            AddCompressed(accession, [.. bytes.Skip(1)], 300);
            file.Pixels();
        });
    }

    private void AddCompressed(string accession, byte[] bytes, int count)
    {
        file.Spectra.Clear();
        file.Ibd.RemoveRange(16, file.Ibd.Count - 16);
        var mz = file.Store("g1", Bytes([.. Enumerable.Range(1, count).Select(value => (double)value)]), count);
        file.AddArrays(1, 1, mz + file.Store("g2", bytes, count, Term(accession, ""))).Save();
    }
}
