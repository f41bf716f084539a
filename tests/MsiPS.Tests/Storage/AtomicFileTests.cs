using MsiPS.Engine.Storage;

namespace MsiPS.Tests.Storage;

[Trait("System", "Windows")]
public sealed class AtomicFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        File.WriteAllText(folder["a.txt"], "old");
        Expect.Error("DiskFull", () => AtomicFile.Write(folder["a.txt"], true, stream =>
        {
            stream.WriteByte(1);
            throw new IOException("No space left on device", 28);
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Fact]
    public void Missing_folders_are_made_and_only_overwrite_replaces()
    {
        var path = folder["x/y/a.bin"];
        AtomicFile.Write(path, false, stream => stream.WriteByte(1));
        Expect.Error("FileExists", () => AtomicFile.Write(path, false, stream => stream.WriteByte(2)), "-Force");
        Assert.Equal([1], File.ReadAllBytes(path));
        AtomicFile.Write(path, true, stream => stream.WriteByte(3));
        Assert.Equal([3], File.ReadAllBytes(path));
    }

    [Theory]
    [InlineData("<script>", "_script_"), InlineData("a/b", "a_b")]
    [InlineData("con", "_con"), InlineData("NUL.x", "_NUL.x")]
    [InlineData("..", "_"), InlineData("Öl & Fett. ", "Öl & Fett"), InlineData("=1+1", "=1+1")]
    public void Names_are_valid_on_Windows(string text, string expected) =>
        Assert.Equal(expected, FileNames.Safe(text));

    [Fact]
    public void Names_that_would_collide_are_numbered()
    {
        var names = new FileNames();
        Assert.Equal(["a_b.png", "A_b-2.png"], new[] { "a/b", "A:b" }.Select(text => names.Unique(text, ".png")));
    }
}
