using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Pairing;

/// <summary>
/// Replaces two files as one. No system renames two files at once, so the finished header first waits under a name
/// that holds the new UUID. Renaming the ibd is then the one step that decides: before it a reader gets the old pair,
/// and after it the new pair, by finding that header.
/// </summary>
internal static class PendingHeader
{
    private const string Extension = ".pending";

    public static string PathFor(string imzmlPath, byte[] uuid)
    {
        var name = FileNames.Safe(Path.GetFileNameWithoutExtension(imzmlPath));
        return Path.Combine(FolderOf(imzmlPath), $".{name}.{IbdUuid.Digits(uuid)}{Extension}");
    }

    /// <summary>Puts the ibd in place, and then the header that waits for it.</summary>
    public static void Publish(string pendingPath, string imzmlPath, AtomicFile ibd, bool overwrite)
    {
        try
        {
            ibd.Commit();
        }
        catch (MsiException)
        {
            AtomicFile.Guard(imzmlPath, () => File.Delete(pendingPath));
            throw;
        }

        AtomicFile.Guard(imzmlPath, () => File.Move(pendingPath, imzmlPath, overwrite));
    }

    /// <summary>The header that belongs to the ibd, if an export stopped between its two renames; else null.</summary>
    public static string? Find(string imzmlPath, Work work)
    {
        var uuid = new byte[IbdUuid.Bytes];
        try
        {
            // The ibd is opened only if need be: opening one that is archived or in the cloud may fetch all of it.
            if (!Directory.EnumerateFiles(FolderOf(imzmlPath), "*" + Extension).Any())
            {
                return null;
            }

            using var ibd = PositionalFile.OpenRead(IbdPaths.Expected(imzmlPath));
            ibd.Read(0, uuid);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // A header can be read without its ibd. Whoever needs the ibd reports this.
            return null;
        }

        var pendingPath = PathFor(imzmlPath, uuid);
        if (!File.Exists(pendingPath))
        {
            return null;
        }

        work.Warn(
            "ExportInterrupted",
            $"An export to '{imzmlPath}' stopped at its last step, so its new header is read from '{pendingPath}'. "
            + "Rename that file to the imzML's name, or export again, before another program opens it.");
        return pendingPath;
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;
}
