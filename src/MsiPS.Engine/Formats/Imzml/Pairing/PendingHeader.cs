using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Pairing;

/// <summary>
/// Replaces two files as one. No system renames two files at once, so a copy of the old header waits under a name that
/// holds the old ibd's UUID. Renaming the ibd is then the one step that decides. If it fails, the copy is put back;
/// after a kill before it, a reader finds the copy and gets the old pair.
/// </summary>
internal static class PendingHeader
{
    private const string Extension = ".pending";

    public static string PathFor(string imzmlPath, byte[] uuid)
    {
        var name = FileNames.Safe(Path.GetFileNameWithoutExtension(imzmlPath));
        return Path.Combine(FolderOf(imzmlPath), $".{name}.{IbdUuid.Digits(uuid)}{Extension}");
    }

    /// <summary>Puts both files in place, or leaves what was there.</summary>
    public static void Publish(string imzmlPath, AtomicFile header, AtomicFile ibd)
    {
        var ibdPath = IbdPaths.Expected(imzmlPath);
        if (!File.Exists(ibdPath))
        {
            CommitBoth(ibd, header, undoFirst: () => File.Delete(ibdPath));
        }
        else if (!File.Exists(imzmlPath))
        {
            CommitBoth(header, ibd, undoFirst: () => File.Delete(imzmlPath));
        }
        else
        {
            AtomicFile.Guard(imzmlPath, () => ReplacePair(imzmlPath, header, ibd));
        }

        // An interrupted export of the same data may have left a header that would now count as waiting.
        AtomicFile.TryCleanUp(() => File.Delete(PathForPresentIbd(imzmlPath)));
    }

    /// <summary>The header that belongs to the ibd, if an export stopped between its two renames; else null.</summary>
    public static string? Find(string imzmlPath, Work work)
    {
        string pendingPath;
        try
        {
            // The ibd is opened only if need be: opening one that is archived or in the cloud may fetch all of it.
            if (!Directory.EnumerateFiles(FolderOf(imzmlPath), "*" + Extension).Any())
            {
                return null;
            }

            pendingPath = PathForPresentIbd(imzmlPath);
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            // A header can be read without its ibd. Whoever needs the ibd reports this.
            return null;
        }

        if (!File.Exists(pendingPath))
        {
            return null;
        }

        work.Warn(
            "ExportInterrupted",
            $"An export to '{imzmlPath}' was interrupted, so the header of its ibd is read from '{pendingPath}'. "
            + "Rename that file to the imzML's name, or export again, before another program opens it.");
        return pendingPath;
    }

    private static void ReplacePair(string imzmlPath, AtomicFile header, AtomicFile ibd)
    {
        var pendingPath = PathForPresentIbd(imzmlPath);

        // After an interrupted export, the waiting header is the only one that belongs to the ibd.
        var wasInterrupted = File.Exists(pendingPath);
        if (!wasInterrupted)
        {
            KeepCopy(imzmlPath, pendingPath);
        }

        try
        {
            header.Commit();
        }
        catch (MsiException) when (!wasInterrupted)
        {
            AtomicFile.TryCleanUp(() => File.Delete(pendingPath));
            throw;
        }

        CommitOrUndo(ibd, undo: () => Renaming.MoveFile(pendingPath, imzmlPath, overwrite: true));
        AtomicFile.TryCleanUp(() => File.Delete(pendingPath));
    }

    /// <summary>The copy has the original's date, so that a batch sees no change if it is put back.</summary>
    private static void KeepCopy(string imzmlPath, string pendingPath)
    {
        using var original = InputFile.Open(imzmlPath);
        AtomicFile.Write(pendingPath, overwrite: false, copy =>
        {
            original.CopyTo(copy);
            ((FileStream)copy).Flush(flushToDisk: true);
        });
        AtomicFile.TryCleanUp(() => File.SetLastWriteTimeUtc(pendingPath, File.GetLastWriteTimeUtc(imzmlPath)));
    }

    private static void CommitBoth(AtomicFile first, AtomicFile second, Action undoFirst)
    {
        first.Commit();
        CommitOrUndo(second, undoFirst);
    }

    private static void CommitOrUndo(AtomicFile file, Action undo)
    {
        try
        {
            file.Commit();
        }
        catch (MsiException)
        {
            AtomicFile.TryCleanUp(undo);
            throw;
        }
    }

    private static string PathForPresentIbd(string imzmlPath)
    {
        var uuid = new byte[IbdUuid.Bytes];
        using var ibd = PositionalFile.OpenRead(IbdPaths.Expected(imzmlPath));
        ibd.Read(0, uuid.AsSpan(0, (int)Math.Min(uuid.Length, ibd.Length)));
        return PathFor(imzmlPath, uuid);
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;
}
