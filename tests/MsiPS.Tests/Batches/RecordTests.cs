using System.Text.Json.Nodes;
using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Results;

namespace MsiPS.Tests.Batches;

public sealed class RecordTests : IDisposable
{
    private const string RecordPath = "out/a/" + ResultRecord.FileName;

    private static readonly string Tests = Path.Combine(Shared.Checkout, "tests");

    private readonly Facility lab = new();

    public void Dispose() => lab.Dispose();

    [Fact]
    public void A_record_of_the_first_release_opens()
    {
        var record = ResultRecord.In(Path.Combine(Tests, "MsiPS.Tests", "Batches", "version-1"))!;
        Assert.Equal(new BatchSettings { Matrix = "DHB", RegionCount = 5 }, record.Settings);
        Assert.Equal(@"D:\Data\brain.imzML", record.Source);
        Assert.Equal(4096, record.Input!["ibd"].Bytes);
        Assert.Equal("2026-12-01T10:00:00.250Z", record.Input["ibd"].Modified);
        Assert.Null(record.Verdict);
    }

    [Fact]
    public void A_record_with_a_verdict_opens_and_is_written_alike()
    {
        var sample = Path.Combine(Tests, "MsiPS.Tests", "Batches", "version-1-with-verdict");
        var record = ResultRecord.In(sample)!;
        Assert.Equal(QualityStatus.Warn, record.Verdict!.Quality);
        Assert.Equal("486ea46224d1bb4f", record.Files!["report.html"]);

        JsonFile.Write(lab["copy.json"], record);
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(sample, ResultRecord.FileName)));
        Assert.True(JsonNode.DeepEquals(expected, JsonNode.Parse(lab.Read("copy.json"))));
    }

    [Fact]
    public void A_newer_record_is_left_alone_and_a_damaged_one_is_made_again()
    {
        lab.Acquire("a");
        lab.Write(RecordPath, """{ "formatVersion": 2, "input": [] }""");
        Assert.Equal("Failed:RecordTooNew", lab.Run());
        lab.Write(RecordPath, """{ "formatVer""");
        Assert.Equal("Succeeded", lab.Run());
    }

    [Fact]
    public void A_result_of_the_first_release_is_taken_over_untouched_and_never_passes()
    {
        MakeResultOfFirstRelease();
        lab.Defaults = new();
        var before = lab.Read(RecordPath);
        Assert.Equal("Skipped", lab.Run());
        Assert.Null(lab.Rows[0].Quality);
        Assert.Equal(before, lab.Read(RecordPath));
        Assert.Equal(6, Directory.GetFileSystemEntries(lab["out/a"]).Length);
        Assert.Matches("<a href=\"a/report.html\"><img [^>]*src=\".msips/thumbnails/", lab.Read("out/index.html"));

        File.Delete(lab["out/a/report.html"]);
        Assert.Equal("Succeeded", lab.Run());
    }

    [Fact]
    public void The_users_files_in_a_result_of_the_first_release_stay_whatever_their_times()
    {
        MakeResultOfFirstRelease();
        foreach (var name in new[] { "notes.txt", "key-ions/a_mine.png", "../.msips/previous/a/rescued.txt" })
        {
            lab.Write("out/a/" + name, "mine");
        }

        var recorded = File.GetLastWriteTimeUtc(lab[RecordPath]);
        File.SetLastWriteTimeUtc(lab["out/a/notes.txt"], recorded);
        File.SetLastWriteTimeUtc(lab["out/a/key-ions/a_mine.png"], recorded.AddSeconds(1));
        lab.Run(force: true);

        string[] expected = ["a_mine.png", ResultRecord.FileName, "notes.txt", "rescued.txt", "result.txt"];
        var files = Directory.GetFiles(lab["out/a"], "*", SearchOption.AllDirectories);
        Assert.Equal(expected, files.Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    /// <summary>The standard analysis's files, with a matrix and a record as MsiPS 0.1.0 wrote them.</summary>
    private void MakeResultOfFirstRelease()
    {
        lab.Acquire("a");
        lab.Defaults = new();
        lab.Run();
        var record = JsonNode.Parse(lab.Read(RecordPath))!.AsObject();
        record.Remove("verdict");
        record.Remove("files");
        record["seconds"] = 600;
        Directory.Delete(lab["out"], recursive: true);

        string[] names = ["report.html", "ions.csv", "regions.csv", "key-ions/a_1.png"];
        Array.ForEach(names, name => lab.Write("out/a/" + name, "ours"));
        var matrix = File.ReadAllBytes(Path.Combine(Tests, "Module", "Stored", "0.1.0-normalized.npz"));
        File.WriteAllBytes(lab["out/a/peaks.npz"], matrix);
        lab.Write(RecordPath, record.ToJsonString());
    }
}
