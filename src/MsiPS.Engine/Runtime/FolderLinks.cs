namespace MsiPS.Engine.Runtime;

internal static class FolderLinks
{
    /// <summary>The bit of a reparse tag that says that the folder stands for another one.</summary>
    private const uint NameSurrogate = 0x20000000;

    /// <summary>
    /// Whether a folder is a symbolic link or a junction. The folders of a cloud drive such as OneDrive are reparse
    /// points too, but hold files of their own.
    /// </summary>
    public static bool IsLink(this DirectoryInfo folder)
    {
        if (!folder.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            return false;
        }

        return !WindowsFiles.IsWindows || IsLinkTag(WindowsFiles.ReparseTag(folder.FullName));
    }

    /// <summary>An unknown tag counts as a link, since following one may never end.</summary>
    public static bool IsLinkTag(uint? reparseTag) => reparseTag is not { } tag || (tag & NameSurrogate) != 0;
}
