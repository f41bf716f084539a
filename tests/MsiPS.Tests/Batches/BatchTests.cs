using MsiPS.Engine.Batches;
using MsiPS.Engine.Simulation;

namespace MsiPS.Tests.Batches;

public sealed class BatchTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private int analyses;

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Finished_work_is_skipped_until_the_input_or_the_settings_change()
    {
        Acquire("a");
        Assert.Equal("Succeeded", Run());
        Assert.Equal("Skipped", Run());
        Assert.Equal("Succeeded", Run(matrix: "CHCA"));
        Acquire("a", seed: 2);
        Assert.Equal("Succeeded", Run(matrix: "CHCA"));
        Assert.Equal("3", File.ReadAllText(folder["out/a/result.txt"]));
        Assert.Equal("2", File.ReadAllText(folder["out/.msips/previous/a/result.txt"]));
    }

    [Fact]
    public void A_failed_rerun_keeps_the_earlier_result_and_the_rest_goes_on()
    {
        Acquire("a");
        Run();
        Acquire("b");
        var statuses = Run("CHCA", (source, staged, log) =>
        {
            Analyse(source, staged, log);
            if (!source.EndsWith("b.imzML", StringComparison.Ordinal))
            {
                throw new MsiException("Broken", ErrorKind.InvalidData, "It broke.");
            }
        });
        Assert.Equal("Failed:Broken Succeeded", statuses);
        Assert.Equal("1", File.ReadAllText(folder["out/a/result.txt"]));
        Assert.Empty(Directory.GetFileSystemEntries(folder["out/.msips/work"]));

        var summary = File.ReadLines(folder["out/summary.csv"]).Select(line => string.Join(",", line.Split(',')[..2]));
        Assert.Equal(["Dataset,Status", "a,Failed", "b,Succeeded"], summary);
        var batchLog = File.ReadAllText(folder["out/batch.log"]);
        Assert.Contains("a: Failed. It broke. [Broken]", batchLog, StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_still_being_written_is_not_ready()
    {
        Array.ForEach(["a", "b", "c", "d"], name => Acquire(name));
        File.SetLastWriteTimeUtc(folder["in/a.ibd"], DateTime.UtcNow);
        File.Delete(folder["in/b.ibd"]);
        File.WriteAllBytes(folder["in/c.ibd"], File.ReadAllBytes(folder["in/c.ibd"])[..^9]);
        File.SetLastWriteTimeUtc(folder["in/c.ibd"], DateTime.UtcNow.AddDays(-1));
        using (new FileStream(folder["in/d.ibd"], FileMode.Open, FileAccess.Write, FileShare.None))
        {
            Assert.Equal("NotReady:InputRecent NotReady:IbdPending NotReady:IbdIncomplete NotReady:InputLocked", Run());
        }

        Array.ForEach(["a", "b", "c"], name => Acquire(name));
        Assert.Equal("Succeeded Succeeded Succeeded Succeeded", Run());
    }

    [Fact]
    public void An_input_that_changes_during_its_analysis_gives_no_result()
    {
        Acquire("a");
        Assert.Equal("NotReady:InputChanged", Run(analysis: (_, _, _) => Acquire("a", seed: 2)));
        Assert.False(Directory.Exists(folder["out/a"]));
    }

    [Fact]
    public void Two_runs_never_take_the_same_acquisition()
    {
        Acquire("a");
        var inner = "";
        Assert.Equal("Succeeded", Run(analysis: (_, _, _) => inner = Run()));
        Assert.Equal("NotReady:ClaimedByOtherRun", inner);
        Assert.Equal(0, analyses);
    }

    [Fact]
    public void A_run_that_died_between_its_two_renames_loses_nothing_and_its_acquisition_comes_last()
    {
        Acquire("a");
        Run();
        Acquire("b");
        var acquisition = BatchInput.Find(folder["in"], ["a.imzML"], new Work())[0];
        var unfinished = new BatchFolder(folder["out"]).WorkOf(acquisition);
        Directory.CreateDirectory(Path.Combine(unfinished, "halfdone"));
        Directory.Move(folder["out/a"], Path.Combine(unfinished, "old"));
        Assert.Equal("Succeeded Skipped", Run());
        Assert.Equal("1", File.ReadAllText(folder["out/a/result.txt"]));
        Assert.Empty(Directory.GetFileSystemEntries(folder["out/.msips/work"]));
    }

    [Fact]
    public void Equal_names_in_different_folders_get_result_folders_of_their_own()
    {
        Array.ForEach(["x", "x/y", "x_y", "z/y", "summary.csv"], name => Acquire(name));
        Assert.Equal("Succeeded Succeeded Succeeded Succeeded Succeeded", Run());
        var results = Directory.GetDirectories(folder["out"]);
        Assert.Equal(5, results.Count(result => File.Exists(Path.Combine(result, "result.txt"))));
    }

    [Fact]
    public void A_folder_that_is_not_this_acquisitions_result_is_never_replaced()
    {
        Acquire("a");
        Acquire("b");
        Directory.CreateDirectory(folder["out/b"]);
        File.WriteAllText(folder["out/b/thesis.txt"], "mine");
        Assert.Equal("Succeeded Failed:ResultFolderTaken", Run());
        Acquire("../other/a", seed: 2);
        Assert.Equal("Failed:ResultFolderTaken", Run(input: "other"));
        Assert.Equal("1", File.ReadAllText(folder["out/a/result.txt"]));
        Assert.Equal("mine", File.ReadAllText(folder["out/b/thesis.txt"]));
    }

    [Fact]
    public void Moved_acquisitions_stay_finished()
    {
        Acquire("a");
        Run();
        Directory.Move(folder["in"], folder["archive"]);
        Assert.Equal("Skipped", Run(input: "archive"));
    }

    [Fact]
    public void A_record_of_version_1_opens_and_a_newer_one_is_left_alone()
    {
        var sample = Path.Combine(Shared.Checkout, "tests", "MsiPS.Tests", "Batches", "version-1");
        var record = ResultRecord.In(sample)!;
        Assert.Equal(new BatchSettings { Matrix = "DHB", RegionCount = 5 }, record.Settings);
        Assert.Equal(@"D:\Data\brain.imzML", record.Source);
        Assert.Equal(4096, record.Input!["ibd"].Bytes);
        Assert.Equal("2026-12-01T10:00:00.250Z", record.Input["ibd"].Modified);

        Acquire("a");
        Directory.CreateDirectory(folder["out/a"]);
        File.WriteAllText(folder["out/a/" + ResultRecord.FileName], """{ "formatVersion": 2, "input": [] }""");
        Assert.Equal("Failed:RecordTooNew", Run());
        File.WriteAllText(folder["out/a/" + ResultRecord.FileName], """{ "formatVer""");
        Assert.Equal("Succeeded", Run());
    }

    private void Acquire(string name, int seed = 1)
    {
        var path = Path.GetFullPath(folder[$"in/{name}.imzML"]);
        var options = PhantomOptions.Default with { Width = 3, Height = 3, CompoundCount = 3, Seed = seed };
        PhantomFiles.WriteSpectra(new Phantom(options), path, true, new Work());

        var longAgo = new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(path, longAgo);
        File.SetLastWriteTimeUtc(Path.ChangeExtension(path, ".ibd"), longAgo);
    }

    private void Analyse(string source, string staged, Action<string> log) =>
        File.WriteAllText(Path.Combine(staged, "result.txt"), $"{++analyses}");

    private string Run(string matrix = "DHB", Analysis? analysis = null, string input = "in")
    {
        var work = new Work();
        var destination = new BatchFolder(folder["out"]);
        destination.Prepare(work);
        var results = new Batch(destination, new BatchSettings { Matrix = matrix }, work)
            .Run(BatchInput.Find(folder[input], null, work), analysis ?? Analyse);
        return string.Join(" ", results.Select(result => $"{result.Status}:{result.ErrorId}".TrimEnd(':')));
    }
}
