namespace MsiPS.Engine.Runtime;

internal static class FolderLinks
{
    /// <summary>
    /// Whether a folder is a symbolic link or a junction. .NET Framework cannot tell those from a cloud drive's
    /// placeholders.
    /// </summary>
#if NETFRAMEWORK
    public static bool IsLink(this DirectoryInfo folder) => folder.Attributes.HasFlag(FileAttributes.ReparsePoint);
#else
    public static bool IsLink(this DirectoryInfo folder) => folder.LinkTarget is not null;
#endif
}
