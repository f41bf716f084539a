namespace MsiPS.Tests.Batches;

/// <summary>Not marked for Windows: under Wine, the skip hangs the test runner.</summary>
public sealed class ResultLinkTests
{
    [Fact]
    public void A_link_in_a_result_stays_and_is_never_followed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "A link needs special rights on Windows.");
        using var lab = new Facility();
        lab.Acquire("a");
        lab.Run();
        Directory.CreateSymbolicLink(lab["out/a/raw"], lab["in"]);
        lab.Run(lab.With((_, staged) => Directory.CreateDirectory(Path.Combine(staged, "raw"))), force: true);
        lab.Run(force: true);
        Assert.Equal(lab["in"], new DirectoryInfo(lab["out/a/raw"]).LinkTarget);
        Assert.True(File.Exists(lab["in/a.ibd"]));

        Directory.Move(lab["out/a"], lab["elsewhere"]);
        Directory.CreateSymbolicLink(lab["out/a"], lab["elsewhere"]);
        Assert.Equal("Skipped", lab.Run());
        Assert.Equal("Failed:ResultFolderTaken", lab.Run(force: true));
        Assert.True(Directory.Exists(lab["elsewhere/raw"]));
    }
}
