using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Results;

/// <summary>One run's sole right to an acquisition's result folder, which it builds aside and then renames.</summary>
/// <remarks>
/// Whatever moment a run dies at, the next claim finds either the old result or the new one, and clears the rest away.
/// </remarks>
internal sealed class Claim : IDisposable
{
    private readonly FileStream held;
    private readonly string result;
    private readonly string workFolder;

    /// <summary>Where the old result waits between the two renames that replace it.</summary>
    private readonly string retired;

    /// <summary>Where the old result is kept once it has been replaced.</summary>
    private readonly string previous;

    private Claim(FileStream held, BatchFolder batch, string key)
    {
        this.held = held;
        result = batch.ResultOf(key);
        workFolder = batch.WorkOf(key);
        previous = batch.State("previous", key);
        retired = Path.Combine(workFolder, "old");
    }

    /// <summary>Null while another run has the acquisition.</summary>
    public static Claim? TryTake(BatchFolder batch, string key)
    {
        FileStream? held = null;
        AtomicFile.Guard(batch.Path, () => held = FileLock.TryTake(batch.State("claims", key)));
        if (held is null)
        {
            return null;
        }

        try
        {
            var claim = new Claim(held, batch, key);
            claim.Tidy();
            return claim;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Makes an empty folder to build the result in. Its name is new, so two runs never mix files even where locks
    /// fail.
    /// </summary>
    public string Stage()
    {
        var staged = NewWorkPath();
        AtomicFile.Guard(result, () => Directory.CreateDirectory(staged));
        return staged;
    }

    /// <summary>
    /// Puts a finished folder in place, with the user's files from the result that it replaces. The rest of that is
    /// kept, until it happens again, under .msips/previous.
    /// </summary>
    public void Publish(string staged) => AtomicFile.Guard(result, () =>
    {
        FlushToDisk(staged);
        if (Directory.Exists(result))
        {
            Renaming.MoveFolder(result, retired);
        }

        Renaming.MoveFolder(staged, result);
        if (Directory.Exists(retired))
        {
            KeepRetiredAsPrevious();
        }
    });

    public void Dispose()
    {
        try
        {
            Tidy();
        }
        catch (MsiException)
        {
            // The next claim tidies again, and reports it if it still cannot.
        }
        finally
        {
            held.Dispose();
        }
    }

    /// <summary>Without this, a power cut could leave a folder that counts as finished and holds empty files.</summary>
    private static void FlushToDisk(string folder)
    {
        var files = ResultFiles.Walk(new DirectoryInfo(folder), "").Select(entry => entry.Info).OfType<FileInfo>();
        foreach (var file in files.Where(file => !file.IsReadOnly))
        {
            using var stream = file.Open(FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            stream.Flush(flushToDisk: true);
        }
    }

    private static void Delete(string folder)
    {
        if (Directory.Exists(folder))
        {
            AllowDeletion(new DirectoryInfo(folder));
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Windows deletes no read-only file, and other systems nothing from a read-only folder.</summary>
    private static void AllowDeletion(FileSystemInfo entry)
    {
        var isFolder = ResultFiles.IsRealFolder(entry);
        if (entry.Attributes.HasFlag(FileAttributes.ReadOnly) && (isFolder || WindowsFiles.IsWindows))
        {
            entry.Attributes &= ~FileAttributes.ReadOnly;
        }

        if (isFolder)
        {
            Array.ForEach(((DirectoryInfo)entry).GetFileSystemInfos(), AllowDeletion);
        }
    }

    private void KeepRetiredAsPrevious()
    {
        UsersFiles.MoveBack(retired, result);
        if (Directory.Exists(previous))
        {
            // MsiPS 0.1.0 left the user's files there. The rest goes in one step, since what a kill left of it would
            // pass for the user's.
            UsersFiles.MoveBack(previous, result);
            Renaming.MoveFolder(previous, NewWorkPath());
        }

        Renaming.MoveFolder(retired, previous);
    }

    private string NewWorkPath() =>
        Path.Combine(workFolder, Path.GetFileNameWithoutExtension(Path.GetRandomFileName()));

    /// <summary>Completes or undoes a replacement, and removes what is left of the work.</summary>
    private void Tidy() => AtomicFile.Guard(result, () =>
    {
        var hasRetired = Directory.Exists(retired);
        if (hasRetired && Directory.Exists(result))
        {
            KeepRetiredAsPrevious();
        }
        else if (hasRetired)
        {
            // The new result never arrived, so the old one goes back.
            Renaming.MoveFolder(retired, result);
        }

        Delete(workFolder);
    });
}
