using System.IO.Compression;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Formats.Npz;
using MsiPS.Tests.Formats.Imzml;

namespace MsiPS.Tests.Formats;

/// <summary>A size past a stated limit is refused, and the memory for it is never taken.</summary>
public sealed class LimitTests : TableFiles
{
    private const long LittleMemory = 50_000_000;

    [Fact]
    public void TooManySpectraAreRefusedAtTheirAnnouncement()
    {
        Prerequisite.Require(!OperatingSystem.IsWindows(), "A file system that makes sparse files unasked");
        using var file = new SampleImzml
        {
            Edit = xml => xml.Replace("<spectrumList count=\"1\"", "<spectrumList count=\"20000001\""),
        };
        using (var header = File.OpenWrite(file.Add(1, 1).Save().Path))
        {
            header.SetLength(5_000_000_000);
        }

        AssertRefused("ImzmlLimitExceeded", () => file.Pixels(), "20,000,001 spectra");
    }

    [Theory, InlineData(50_000_001, 24, "50,000,001 points"), InlineData(3, 500_000_001, "500,000,001 bytes")]
    public void TooLargeAnArrayIsRefused(int count, int bytes, string phrase)
    {
        using var file = new SampleImzml();
        var zlib = SampleImzml.Term("MS:1000574", "zlib compression");
        file.AddArrays(1, 1, SampleImzml.Array("g1", 16, count, bytes, zlib)).Save();
        AssertRefused("ImzmlLimitExceeded", () => file.Pixels(), phrase);
    }

    [Fact]
    public void TooManyGroupTermsAreRefused()
    {
        using var file = new SampleImzml();
        file.MzTerms = string.Concat(Enumerable.Repeat(file.MzTerms, ImzmlLimits.GroupTerms));
        file.Add(1, 1).Save();
        AssertRefused("ImzmlLimitExceeded", () => file.Pixels(), "too many terms");
    }

    [Fact]
    public void AnArchiveOfTooManyArraysIsRefused()
    {
        var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            Assert.All(Enumerable.Range(0, 100_001), number => archive.CreateEntry($"{number}.npy"));
        }

        AssertRefused(
            "PeakMatrixFileDamaged", () => PeakMatrixFile.Read(stream, "m", Work), "more than 100,000 entries");
    }

    [Fact]
    public void AnArchiveWithTooLargeAnArrayIsRefused()
    {
        Prerequisite.Require(!OperatingSystem.IsWindows(), "A file system that makes sparse files unasked");
        const int count = (NpzReader.MostArrayBytes / sizeof(int)) + 1;
        using var stream = File.Create(Folder["large.npz"]);
        var zip = new ZipWriter(stream);
        zip.Add("x.npy", () =>
        {
            zip.Append(new NpyHeader("<i4", [count]).ToBytes());
            stream.Position += count * sizeof(int);
        });
        zip.Finish();
        var failure = Assert.Throws<InvalidDataException>(() => new NpzReader(stream).Array<int>("x"));
        Assert.Contains("1,000,000,000 bytes", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TooManyLabelsAreRefused()
    {
        var names = Enumerable.Range(0, 257).Select(number => $"note{number}");
        var text = $"x,y,100,{string.Join(",", names)}\n1,1,1{new string(',', 257)}\n";
        AssertRefused("TableTooLarge", () => Import(text), "256 columns");
    }

    private static void AssertRefused(string errorId, Action read, string phrase)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Expect.Error(errorId, read, phrase);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, LittleMemory);
    }
}
