using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Storage;

namespace MsiPS.Tests.Storage;

/// <summary>Only Windows refuses to rename or write a file that is open, so these run there or under Wine.</summary>
[Trait("System", "Windows"), Trait("Only", "Windows")]
public sealed class WindowsFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public WindowsFileTests() => Assert.SkipUnless(OperatingSystem.IsWindows(), "This is not Windows.");

    public void Dispose() => folder.Dispose();

    [Theory, InlineData("m.imzML"), InlineData("m.ibd")]
    public void An_overwrite_that_fails_on_an_open_file_leaves_the_old_pair(string held)
    {
        Export(1);
        var before = Files();
        using (File.OpenRead(folder[held]))
        {
            Expect.Error("WriteFailed", () => Export(2), held);
        }

        Assert.Equal(before, Files());
    }

    [Fact]
    public async Task A_replacement_waits_for_a_scanner()
    {
        File.WriteAllText(folder["a"], "old");
        var scanner = File.OpenRead(folder["a"]);
        Assert.ThrowsAny<Exception>(() => File.WriteAllText(folder["a"], "held"));
        using var file = new AtomicFile(folder["a"], overwrite: true);
        file.Stream.Write("new"u8);

        var scan = Task.Factory.StartNew(
            () =>
            {
                Thread.Sleep(200);
                scanner.Dispose();
            },
            TaskCreationOptions.LongRunning);
        file.Commit();
        await scan;
        Assert.Equal("new", File.ReadAllText(folder["a"]));
    }

    [Fact]
    public void An_open_acquisition_is_in_no_writers_way()
    {
        Export(1);
        var length = new FileInfo(folder["m.ibd"]).Length;
        using var acquisition = AcquisitionFormats.Open(folder["m.imzML"], new(), new Work());
        File.AppendAllText(folder["m.ibd"], "more");
        File.Move(folder["m.ibd"], folder["moved.ibd"]);
        Assert.Equal(length + 4, new FileInfo(folder["moved.ibd"]).Length);
    }

    [Fact]
    public void A_file_is_replaced_at_a_path_of_over_260_characters()
    {
        var path = folder[$"{new string('a', 150)}/{new string('b', 150)}.csv"];
        AtomicFile.Write(path, overwrite: false, [1]);
        AtomicFile.Write(path, overwrite: true, [2]);
        Assert.Equal([2], File.ReadAllBytes(path));
    }

    [Fact]
    public void A_file_can_be_made_sparse()
    {
        using var file = File.Create(folder["a"]);
        Assert.True(WindowsFiles.TryMakeSparse(file.SafeFileHandle));
    }

    private void Export(float intensity) =>
        ImzmlExport.Write(Matrices.OfSpectra([intensity]), [0], folder["m.imzML"], overwrite: true, new Work());

    private string[] Files() =>
    [
        .. new DirectoryInfo(folder.Path).GetFiles().OrderBy(file => file.Name).Select(file =>
            $"{file.Name} {file.LastWriteTimeUtc:O} {Convert.ToBase64String(File.ReadAllBytes(file.FullName))}"),
    ];
}
