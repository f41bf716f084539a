using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Results;

namespace MsiPS.Tests.Batches;

[Trait("System", "Windows")]
public sealed class ResultFolderTests : IDisposable
{
    private readonly Facility lab = new();

    public ResultFolderTests() => lab.Acquire("a");

    public void Dispose()
    {
        foreach (var file in new DirectoryInfo(lab["."]).GetFiles("*", SearchOption.AllDirectories))
        {
            file.IsReadOnly = false;
        }

        lab.Dispose();
    }

    [Fact]
    public void The_users_files_stay_through_every_rerun_and_our_stale_ones_go()
    {
        lab.Run(Writing("pictures/old.png", "stale.csv"));
        lab.Write("out/a/notes.txt", "mine");
        lab.Write("out/a/pictures/figure.png", "mine");
        lab.Write("out/a/thesis/one/two.txt", "mine");
        Directory.CreateDirectory(lab["out/a/empty"]);
        Assert.Equal("Skipped", lab.Run());

        for (var rerun = 0; rerun < 3; rerun++)
        {
            Assert.Equal("Succeeded", lab.Run(force: true));
        }

        Assert.Equal("notes.txt=mine pictures/figure.png=mine result.txt=4 thesis/one/two.txt=mine", Files());
        Assert.True(Directory.Exists(lab["out/a/empty"]));
    }

    [Fact]
    public void A_file_of_the_users_keeps_its_name_and_an_edited_one_is_kept_beside_the_new()
    {
        lab.Run();
        lab.Write("out/a/markers.csv", "mine");
        lab.Write("out/a/result.txt", "X");
        lab.Run(Writing("markers.csv"), force: true);
        lab.Run(Writing("markers.csv"), force: true);
        Assert.Equal("markers.csv=mine markers.msips.csv=ours result.kept.txt=X result.txt=3", Files());
        Assert.Equal("Skipped", lab.Run());
    }

    [Fact]
    public void The_users_files_come_back_after_a_kill_during_the_replacement()
    {
        lab.Run();
        lab.Write("out/a/notes.txt", "mine");
        Directory.Move(lab["out/a"], lab["old"]);
        lab.Run();
        var work = Directory.CreateDirectory(new BatchFolder(lab["out"]).WorkOf("a"));
        Directory.Move(lab["old"], Path.Combine(work.FullName, "old"));

        Assert.Equal("Skipped", lab.Run());
        Assert.Equal("notes.txt=mine result.txt=2", Files());
    }

    [Fact]
    public void Read_only_files_hold_up_no_rerun()
    {
        var readOnly = lab.With((_, staged) =>
        {
            File.WriteAllText(Path.Combine(staged, "sealed.txt"), "ours");
            File.SetAttributes(Path.Combine(staged, "sealed.txt"), FileAttributes.ReadOnly);
        });
        lab.Run(readOnly);
        lab.Write("out/a/signed.txt", "mine");
        File.SetAttributes(lab["out/a/signed.txt"], FileAttributes.ReadOnly);
        for (var rerun = 0; rerun < 4; rerun++)
        {
            Assert.Equal("Succeeded", lab.Run(readOnly, force: true));
        }

        Assert.Equal("result.txt=5 sealed.txt=ours signed.txt=mine", Files());
        Assert.True(new FileInfo(lab["out/a/signed.txt"]).IsReadOnly);
        Assert.Empty(Directory.GetFileSystemEntries(lab["out/.msips/work"]));
    }

    [Fact]
    public void A_result_with_an_emptied_file_is_made_again()
    {
        lab.Run(lab.With((_, staged) => File.WriteAllText(Path.Combine(staged, "empty.txt"), "")));
        Assert.Equal("Skipped", lab.Run());
        lab.Write("out/a/result.txt", "");
        Assert.Equal("Succeeded", lab.Run());
    }

    [Theory, InlineData("result.txt"), InlineData("pictures/1.png"), InlineData(ResultRecord.FileName)]
    public void A_result_that_has_lost_a_file_is_made_again(string name)
    {
        lab.Run(Writing("pictures/1.png"));
        lab.Write("out/a/notes.txt", "mine");
        File.Delete(lab["out/a/" + name]);
        Assert.Equal("Succeeded", lab.Run(Writing("pictures/1.png")));
        Assert.Matches("^notes.txt=mine pictures/1.png=ours .*result.txt=2$", Files());
    }

    [Fact]
    public void A_folder_that_is_not_this_acquisitions_result_is_never_replaced()
    {
        lab.Acquire("b");
        lab.Write("out/b/thesis.txt", "mine");
        lab.Write("out/index.html", "<p>mine");
        Assert.Equal("Succeeded Failed:ResultFolderTaken", lab.Run());
        Assert.Equal("JournalNotWritten", Assert.Single(lab.Work.Warnings).Id);

        lab.Acquire("../other/a", seed: 2);
        Assert.Equal("Failed:ResultFolderTaken", lab.Run(input: "other"));
        Assert.Equal("a:Succeeded b:Failed a:Failed", lab.Summary());
        Assert.Equal("1", lab.Read("out/a/result.txt"));
        Assert.Equal("mine", lab.Read("out/b/thesis.txt"));
        Assert.Equal("<p>mine", lab.Read("out/index.html"));
    }

    [Fact]
    public void Equal_names_in_different_folders_get_result_folders_of_their_own()
    {
        Array.ForEach(["x", "x/y", "x_y", "z/y", "summary.csv", "index.html"], name => lab.Acquire(name));
        lab.Run();
        var results = Directory.GetDirectories(lab["out"]);
        Assert.Equal(7, results.Count(result => File.Exists(Path.Combine(result, "result.txt"))));
    }

    [Fact]
    public void An_acquisition_named_in_another_letter_case_has_one_result()
    {
        lab.Acquire("Day1/Brain");
        Assert.Equal("Succeeded", lab.Run(only: ["day1/BRAIN.IMZML", "DAY1/brain.imzml"]));
        Assert.Equal("Succeeded Skipped", lab.Run());
        Assert.Equal("a:Succeeded Brain:Succeeded", lab.Summary());
    }

    [Fact]
    public void Long_names_get_short_folders_unless_they_have_a_result_already()
    {
        var start = new string('x', 87);
        lab.Acquire(start + "1");
        lab.Acquire(start + "2");
        Assert.Equal("Succeeded Succeeded Succeeded", lab.Run());
        Assert.Equal([1, 64, 64], lab.Rows.Select(row => Path.GetFileName(row.Output)!.Length));

        Directory.Move(lab.Rows[1].Output!, lab[$"out/{start}1"]);
        Assert.Equal("Skipped Skipped Skipped", lab.Run());
        Assert.Equal(3, lab.Summary().Split(' ').Length);
    }

    private Analysis Writing(params string[] names) => lab.With((_, staged) =>
    {
        foreach (var path in names.Select(name => Path.Combine(staged, name)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, "ours");
        }
    });

    private string Files()
    {
        var names = Directory.GetFiles(lab["out/a"], "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(lab["out/a"], path).Replace('\\', '/'))
            .Where(name => name != ResultRecord.FileName)
            .Order(StringComparer.Ordinal);
        return string.Join(" ", names.Select(name => $"{name}={lab.Read("out/a/" + name)}"));
    }
}
