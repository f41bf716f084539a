using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Journals;

namespace MsiPS.Tests.Batches;

[Trait("System", "Windows")]
public sealed class BatchTests : IDisposable
{
    private readonly Facility lab = new();

    public void Dispose() => lab.Dispose();

    [Fact]
    public void Finished_work_is_skipped_until_the_input_or_the_settings_change()
    {
        lab.Acquire("a");
        Assert.Equal("Succeeded", lab.Run());
        Assert.Equal("Skipped", lab.Run());
        lab.Defaults = new() { Matrix = "CHCA" };
        Assert.Equal("Succeeded", lab.Run());
        lab.Acquire("a", seed: 2);
        Assert.Equal("Succeeded", lab.Run());
        Assert.Equal("3", lab.Read("out/a/result.txt"));
        Assert.Equal("2", lab.Read("out/.msips/previous/a/result.txt"));
    }

    [Theory]
    [InlineData("DHB", "dhb", true), InlineData("DHB", "2,5-DHB", true), InlineData("Auto", "auto", true)]
    [InlineData("Co", "CO", false), InlineData("DHB", "sDHB", false), InlineData("DHB", null, false)]
    public void Another_spelling_of_a_matrix_is_no_change_of_settings(string before, string? now, bool isSame) =>
        Assert.Equal(isSame, new BatchSettings { Matrix = now }.Matches(new BatchSettings { Matrix = before }));

    [Fact]
    public void A_failed_rerun_keeps_the_earlier_result_and_the_rest_goes_on()
    {
        lab.Acquire("a");
        lab.Run();
        lab.Acquire("b");
        var failingOnA = lab.With((acquisition, _) =>
        {
            if (acquisition.Key == "a")
            {
                throw new MsiException("Broken", ErrorKind.InvalidData, "It broke.");
            }
        });
        Assert.Equal("Failed:Broken Succeeded", lab.Run(failingOnA, force: true));
        Assert.Equal([QualityStatus.Fail, QualityStatus.Pass], lab.Rows.Select(row => row.Quality));
        Assert.Equal("1", lab.Read("out/a/result.txt"));
        Assert.Empty(Directory.GetFileSystemEntries(lab["out/.msips/work"]));
        Assert.Equal("a:Failed b:Succeeded", lab.Summary());
        Assert.Contains("a: Failed. It broke. [Broken]", lab.Read("out/batch.log"), StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_still_being_written_is_not_ready_and_fails_after_a_day()
    {
        Array.ForEach(["a", "b", "c", "d"], name => lab.Acquire(name));
        lab.Age("in/a.ibd", hours: 0);
        File.Delete(lab["in/b.ibd"]);
        File.WriteAllBytes(lab["in/c.ibd"], File.ReadAllBytes(lab["in/c.ibd"])[..^9]);
        lab.Age("in/c.imzML", hours: 100);
        lab.Age("in/c.ibd", hours: 23);
        using (new FileStream(lab["in/d.ibd"], FileMode.Open, FileAccess.Write, FileShare.None))
        {
            Assert.Equal(
                "NotReady:InputRecent NotReady:IbdPending NotReady:IbdIncomplete NotReady:InputLocked", lab.Run());
        }

        lab.Age("in/b.imzML", hours: 25);
        lab.Age("in/c.ibd", hours: 25);
        Assert.Equal("NotReady:InputRecent Failed:IbdPending Failed:IbdIncomplete Succeeded", lab.Run());

        Array.ForEach(["a", "b", "c"], name => lab.Acquire(name));
        Assert.Equal("Succeeded Succeeded Succeeded Skipped", lab.Run());
    }

    [Fact]
    public void A_recent_acquisition_is_not_opened()
    {
        lab.Acquire("a");
        lab.Age("in/a.ibd", hours: 0);

        // Any attempt to open either file would end in InputLocked.
        using var header = new FileStream(lab["in/a.imzML"], FileMode.Open, FileAccess.Write, FileShare.None);
        using var ibd = new FileStream(lab["in/a.ibd"], FileMode.Open, FileAccess.Write, FileShare.None);
        Assert.Equal("NotReady:InputRecent", lab.Run());
    }

    [Fact, Trait("Only", "Windows")]
    public void A_silent_writer_that_shares_its_file_is_seen_on_Windows()
    {
        Assert.SkipUnless(OperatingSystem.IsWindows(), "Only Windows tells of such a writer.");
        lab.Acquire("a");
        using var writer = new FileStream(lab["in/a.ibd"], FileMode.Open, FileAccess.Write, FileShare.Read);
        Assert.Equal("NotReady:InputLocked", lab.Run());
    }

    [Fact]
    public void An_input_that_changes_during_its_analysis_gives_no_result()
    {
        lab.Acquire("a");
        Assert.Equal("NotReady:InputChanged", lab.Run(lab.With((_, _) => lab.Acquire("a", seed: 2))));
        Assert.False(Directory.Exists(lab["out/a"]));
    }

    [Fact]
    public void Two_runs_never_take_the_same_acquisition_nor_each_other_for_dead()
    {
        lab.Acquire("a");
        var inner = "";
        Assert.Equal("Succeeded", lab.Run(lab.With((_, _) => inner = $"{lab.Run()} {lab.Summary()}")));
        Assert.Equal("NotReady:ClaimedByOtherRun a:NotReady", inner);
        Assert.Equal(1, lab.Analyses);
        Assert.DoesNotContain(Attempt.DiedId, lab.Read("out/batch.log"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_died_between_its_two_renames_loses_nothing_and_its_acquisition_comes_last()
    {
        lab.Acquire("a");
        lab.Run();
        lab.Acquire("b");
        var unfinished = new BatchFolder(lab["out"]).WorkOf("a");
        Directory.CreateDirectory(Path.Combine(unfinished, "halfdone"));
        Directory.Move(lab["out/a"], Path.Combine(unfinished, "old"));
        DieAt("a", "2026-01-01T00:00:00.000Z");

        Assert.Equal("Succeeded Skipped", lab.Run());
        Assert.Equal("1", lab.Read("out/a/result.txt"));
        Assert.Empty(Directory.GetFileSystemEntries(lab["out/.msips/work"]));
        Assert.Matches(@"a: Failed\. The run died .* by process 7 on PC.*\[RunDied\]", lab.Read("out/batch.log"));
    }

    [Fact]
    public void Acquisitions_at_which_runs_died_take_turns_and_stay_failed_meanwhile()
    {
        Array.ForEach(["a", "b", "c"], name => lab.Acquire(name));
        lab.Run();
        DieAt("a", "2026-01-02T00:00:00.000Z");
        DieAt("b", "2026-01-01T00:00:00.000Z");

        var summaries = new List<string>();
        lab.Run(lab.With((_, _) => summaries.Add(lab.Summary())), force: true);
        string[] expected =
            ["a:Failed b:Failed c:NotReady", "a:Failed b:Failed c:Succeeded", "a:Failed b:Succeeded c:Succeeded"];
        Assert.Equal(expected, summaries);
    }

    [Fact]
    public void A_run_that_is_stopped_is_not_taken_for_dead()
    {
        lab.Acquire("a");
        var stopped = lab.With((_, _) => throw new OperationCanceledException());
        Assert.Throws<OperationCanceledException>(() => lab.Run(stopped));
        Assert.Contains("RunStopped", lab.Read("out/summary.csv"), StringComparison.Ordinal);
        Assert.Equal("Succeeded", lab.Run());
        Assert.DoesNotContain(Attempt.DiedId, lab.Read("out/batch.log"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_summary_keeps_the_results_of_archived_acquisitions_and_nothing_else_of_removed_ones()
    {
        Array.ForEach(["a", "b", "c", "d"], name => lab.Acquire(name));
        File.Delete(lab["in/b.ibd"]);
        lab.Run();
        Directory.Delete(lab["out/c"], recursive: true);
        lab.Run(only: ["d.imzML"]);
        Assert.Equal("a:Succeeded b:NotReady c:NotReady d:Succeeded", lab.Summary());

        Array.ForEach(["a", "b", "c"], name => File.Delete(lab[$"in/{name}.imzML"]));
        lab.Run();
        Assert.Equal("a:Succeeded d:Succeeded", lab.Summary());

        Directory.Delete(lab["out/.msips"], recursive: true);
        Assert.Equal("Skipped", lab.Run());
        Assert.Equal("a:Succeeded d:Succeeded", lab.Summary());
    }

    [Fact]
    public void Moved_acquisitions_stay_finished()
    {
        lab.Acquire("a");
        lab.Run();
        Directory.Move(lab["in"], lab["archive"]);
        Assert.Equal("Skipped", lab.Run(input: "archive"));
    }

    private void DieAt(string key, string started)
    {
        var attempt = new Attempt { Started = started, Computer = "PC", Process = "process 7" };
        new Journal(new BatchFolder(lab["out"]), new Work()).Change(key, entry => entry! with { Attempt = attempt });
    }
}
