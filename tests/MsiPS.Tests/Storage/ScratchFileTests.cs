using MsiPS.Engine.Storage;

namespace MsiPS.Tests.Storage;

public class ScratchFileTests
{
    [Fact, Trait("System", "Windows")]
    public void Refuses_a_matrix_that_the_disk_cannot_hold_before_any_work() => Expect.Error(
        "TemporaryFileFailed",
        () => new ColumnStore(int.MaxValue, 1_000_000, new Work()).Dispose(),
        "They need 8,589,934,588 MB",
        "TMPDIR");

    [Fact]
    public void Explains_a_disk_that_fills_up_meanwhile()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has a device that is always full.");
        var fullDevice = new FileStream("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 1);
        using var scratch = new ScratchFile(fullDevice);

        Expect.Error("TemporaryFileFailed", () => scratch.Write<float>(0, [1f]), "No space left", "Free some space");
    }

    [Fact, Trait("System", "Windows")]
    public void Leaves_no_file_and_names_a_missing_folder()
    {
        using var folder = new TemporaryFolder();
        using (var scratch = new ScratchFile(folder.Path))
        {
            var read = new double[2];
            scratch.Write<double>(8, [1.5]);
            scratch.Read<double>(0, read);
            Assert.Equal([0, 1.5], read);
        }

        Assert.Empty(Directory.GetFiles(folder.Path));
        Expect.Error("TemporaryFileFailed", () => new ScratchFile(folder["absent"]).Dispose(), "absent");
    }
}
