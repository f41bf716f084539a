namespace MsiPS.Tests.Runtime;

[Trait("System", "Windows")]
public sealed class FolderLinkTests
{
    /// <summary>The tags are those of Microsoft's [MS-FSCC], section 2.1.2.1.</summary>
    [Theory]
    [InlineData(0xA000000Cu, true)] // A symbolic link
    [InlineData(0xA0000003u, true)] // A junction
    [InlineData(0x9000001Au, false)] // A cloud drive's folder
    [InlineData(0x9000701Au, false)] // Another of its sixteen kinds
    [InlineData(0x80000021u, false)] // OneDrive's older tag
    [InlineData(null, true)]
    public void Only_a_folder_that_stands_for_another_is_a_link(uint? tag, bool isLink) =>
        Assert.Equal(isLink, FolderLinks.IsLinkTag(tag));

    [Fact]
    public void A_plain_folder_is_no_link()
    {
        using var folder = new TemporaryFolder();
        Assert.False(new DirectoryInfo(folder.Path).IsLink());
    }
}
