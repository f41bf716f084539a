using System.IO.Compression;
using MsiPS.Engine.Formats.Npz;
using static MsiPS.Tests.Formats.RandomMatrices;

namespace MsiPS.Tests.Formats.Npz;

public sealed class PeakMatrixFileTests : IDisposable
{
    /// <summary>What version1.npz holds. It never changes.</summary>
    private static readonly PeakMatrix Version1 = new(Matrices.OfSpectra([1, 0], [2.5, 4], [0, 6e-9]).Data with
    {
        Name = "Niere µ",
        Positions = new([-1, 0, 7], [5, 5, 6], [1, 1, 2]),
        Labels = [new(Label.Region, ["Cortex", null, "Mark 😀"]), new(Label.Sample, ["a", "a", "b"])],
        History =
        [
            new(
                "Import-MsiImzml",
                [new("Path", "'a.imzML'")],
                [new("Tolerance", "5ppm")],
                ["Take care. [Id]"],
                "0.1.0"),
            new("Do-It", [], [], [], "0.2.0"),
        ],
        Polarity = Polarity.Negative,
        PixelSize = 12.5,
        PixelHeight = 25,
        Tolerance = new(1.0 / 3, ToleranceUnit.Scans),
        MeasuredRange = new(50, 1000.0 / 3),
        PeakWidth = new([100, 200], [0.01, 0.02]),
        ScanSpacing = new([150], [0.003]),
        MeanProfile = new([99.9, 100, 100.1], [0, 1, 0.5f]),
        NoiseLevels = [0.25f, 0.5f],
        RawTic = [10, 20, 30.5],
        MissingFrom = [[], ["a", "b"]],
        Provenance = new() { Origins = [new() { Source = new("a.imzML"), Import = new() }] },
    });

    /// <summary>Sets every part of a matrix. A part that is newer than the sample file is set here.</summary>
    private static readonly PeakMatrix Full = new(Version1.Data with
    {
        Positions = Version1.Data.Positions with { Spots = [4, 9, 2] },
        Labels = [Version1.Data.Labels[0].AsSegmentation(), Version1.Data.Labels[1]],
        IonLabels = [new("Compound", [null, "PC 34:1"])],
        RemovedColumns = [new MemoryColumn([7, 0, 8.5f])],
        Divisors = [2, 0, 0.1],
        TissueOutline = new(new([1, 2], [3, 3], [1, 2]), new(Label.Sample, ["a", null]), [true, false]),
        Ledger = new([4, 10, 20], [3, 5, 6], [2, 4, 3], [1, 1, 1.5]),
        Provenance = new()
        {
            HasEveryIon = true,
            Origins = [new() { Samples = ["b"] }, FullOrigin()],
        },
    });

    private readonly TemporaryFolder folder = new();

    private static Origin FullOrigin() => new()
    {
        Samples = ["a", "a, b"],
        Source = new("C:\\data\\it's µ.imzML")
        {
            Options = new()
            {
                Salvage = true,
                Polarity = Polarity.Negative,
                MsLevel = 2,
                SpectrumType = SpectrumType.Profile,
            },
        },
        FirstSource = new("/raw/a=b.imzML"),
        Import = new()
        {
            SpectrumType = SpectrumType.Profile,
            EmptyPixels = 1,
            DriftPpm = 2.5,
            ResolvingPower = 1e5 / 3,
            ResolvingPowerMz = 400,
            MassErrorPpmBefore = 12,
            MassErrorPpmAfter = 0.1,
        },
        Normalization = new(NormalizationMethod.Reference) { ReferenceMz = [100, 200.0 / 3] },
        RemovedMatrixMz = [137.0233, 273.0394],
    };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void EveryPropertyOfMatrixDataSurvives()
    {
        var bare = Matrices.OfSpectra([1]).Data;
        var properties = typeof(MatrixData).GetProperties().Where(each => each.Name != nameof(MatrixData.Columns));
        Assert.All(properties, property => Assert.True(
            Dump(property.GetValue(Full.Data)) != Dump(property.GetValue(bare)),
            $"Give {property.Name} a value in {nameof(Full)}, and an array in {nameof(MatrixArrays)}."));
        Assert.Equal(Dump(Full), Dump(Read(Bytes(Full))));
        Assert.Equal([true, false], Read(Bytes(Full)).Data.Labels.Select(label => label.IsSegmentation));
    }

    [Fact]
    public void Version1StillReads()
    {
        var path = Path.Combine(Shared.Checkout, "tests/MsiPS.Tests/Formats/Npz/version1.npz");
        Assert.Equal(Dump(Version1), Dump(PeakMatrixFile.Read(path, new Work())));
    }

    [Theory, InlineData("en-US"), InlineData("de-DE"), InlineData("tr-TR")]
    public void RandomMatricesRoundTripToTheSameBytes(string culture) => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var matrix = Of(seed);
        var bytes = Bytes(matrix);
        InCulture(culture, () =>
        {
            Assert.Equal(Dump(matrix), Dump(Read(bytes)));
            Assert.Equal(bytes, Bytes(Read(bytes)));
        });
    });

    [Fact]
    public void AMatrixOnDiskStreamsBothWays()
    {
        var matrix = new PeakMatrix(Of(3).Data with { Positions = Of(3).Data.Positions with { AreKnown = false } });
        var read = PeakMatrixFile.Read(new MemoryStream(Bytes(matrix.OnDisk())), "m", new Work { MemoryLimit = 0 });
        Assert.Null(read.Data.Columns[0].InMemory);
        Assert.Equal(Dump(matrix), Dump(read));
    }

    [Fact]
    public void NoChangedByteChangesTheMatrixInSilence()
    {
        var bytes = Bytes(Full);
        var expected = Dump(Full);
        for (var at = 0; at < bytes.Length; at += 3)
        {
            bytes[at] ^= 0x10;
            if (Record.Exception(() => Assert.Equal(expected, Dump(Read(bytes)))) is { } failure)
            {
                Assert.True(failure is MsiException, $"Byte {at}: {failure}");
            }

            bytes[at] ^= 0x10;
        }
    }

    [Fact]
    public void RefusalsNameTheirCause()
    {
        var bytes = Bytes(Full);
        Expect.Error("PeakMatrixFileDamaged", () => Read(bytes[..^100]), "'memory'", "ends early");
        Expect.Error("NotPeakMatrixFile", () => Read("x,y,100\n"u8.ToArray()), "Import-MsiCsv");
        Expect.Error("NotPeakMatrixFile", () => Read(Archive(npz => npz.Array<int>("other", [1]))));
        Expect.Error("PeakMatrixFileTooNew", () => Read(Archive(npz =>
        {
            npz.Text("format", "MsiPS peak matrix");
            npz.Value<int>("version", 2);
        })), "version 2", "Update MsiPS");
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(2.5f))] ^= 1;
        Expect.Error("PeakMatrixFileDamaged", () => Read(bytes), "checksum of intensities.npy");
    }

    /// <summary>The zip library would allocate for the false count, or pass over the entries beyond it.</summary>
    [Theory]
    [InlineData(500_000_000, 500_000_000, "more than 100,000 entries")]
    [InlineData(-1, -1, "list of contents")]
    [InlineData(3, 500_000_000, "list of contents")]
    public void AFalseCountOfArraysIsRefused(long onThisDisk, long inAll, string phrase)
    {
        const int countOffset = 24;
        var bytes = Bytes(Full);
        var zip64End = bytes.AsSpan().LastIndexOf("PK\u0006\u0006"u8);
        BitConverter.GetBytes(onThisDisk).CopyTo(bytes, zip64End + countOffset);
        BitConverter.GetBytes(inAll).CopyTo(bytes, zip64End + countOffset + sizeof(long));
        Expect.Error("PeakMatrixFileDamaged", () => Read(bytes), phrase);
    }

    [Fact]
    public void NumPyReadsTheSameValuesAndItsCompressedCopyReadsBack()
    {
        File.WriteAllBytes(folder["m.npz"], Bytes(Version1));
        var lines = OutsideProgram.NumPy(
            """
            f = np.load(sys.argv[1], allow_pickle=False)
            values = f['intensities']
            print(values.shape, values.dtype, np.array_equal(values, np.float32([[1, 0], [2.5, 4], [0, 6e-9]])))
            print(f['mz'].tolist(), f['x'].tolist(), f['name'], f['version'], f['pixel_size'])
            print(f['label_0_values'].tolist(), f['label_0_codes'].tolist(), f['history_0'][1].tolist())
            np.savez_compressed(sys.argv[2], **f)
            """,
            folder["m.npz"],
            folder["copy.npz"]);
        string[] expected =
        [
            "(3, 2) float32 True",
            "[100.0, 200.0] [-1, 0, 7] Niere µ 1 12.5",
            "['Cortex', 'Mark 😀'] [0, -1, 1] ['parameter', 'Path', \"'a.imzML'\"]",
        ];
        Assert.Equal(expected, lines);
        Assert.Equal(Dump(Version1), Dump(PeakMatrixFile.Read(folder["copy.npz"], new Work())));
    }

    [Fact]
    public void FuzzedArchivesGiveResultsOrOurErrors() =>
        Fuzzer.Run([Bytes(Full), Rezipped(Bytes(Full), (_, content) => content)], bytes => Read(bytes));

    /// <summary>
    /// The checksums would stop nearly every mutation, so here one array is damaged and then zipped correctly.
    /// </summary>
    [Fact]
    public void FuzzedArraysGiveResultsOrOurErrors()
    {
        var whole = Bytes(Full);

        // Each sample is an array's number in the archive, followed by its content.
        var arrays = new List<byte[]>();
        Rezipped(whole, (_, content) =>
        {
            arrays.Add([(byte)arrays.Count, .. content]);
            return content;
        });
        Fuzzer.Run(arrays, array =>
        {
            byte[] Replace(int number, byte[] content) => array.Length > 0 && array[0] == number ? array[1..] : content;
            Read(Rezipped(whole, Replace));
        });
    }

    private static byte[] Rezipped(byte[] archive, Func<int, byte[], byte[]> change)
    {
        var result = new MemoryStream();
        using (ZipArchive source = new(new MemoryStream(archive)), target = new(result, ZipArchiveMode.Create))
        {
            foreach (var (number, entry) in source.Entries.Index())
            {
                var content = new byte[entry.Length];
                entry.Open().ReadExactly(content);
                var level = number % 8 == 0 ? CompressionLevel.Fastest : CompressionLevel.NoCompression;
                using var copy = target.CreateEntry(entry.Name, level).Open();
                copy.Write(change(number, content));
            }
        }

        return result.ToArray();
    }

    private static byte[] Archive(Action<NpzWriter> write)
    {
        var stream = new MemoryStream();
        var npz = new NpzWriter(stream);
        write(npz);
        npz.Finish();
        return stream.ToArray();
    }

    private static byte[] Bytes(PeakMatrix matrix)
    {
        var stream = new MemoryStream();
        PeakMatrixFile.Write(matrix, stream, new Work());
        return stream.ToArray();
    }

    private static PeakMatrix Read(byte[] bytes) => PeakMatrixFile.Read(new MemoryStream(bytes), "memory", new Work());
}
