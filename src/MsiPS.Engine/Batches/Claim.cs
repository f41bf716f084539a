using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>One run's sole right to an acquisition's result folder, which it builds aside and then renames.</summary>
/// <remarks>
/// Whatever moment a run dies at, the next claim finds either the old result or the new one, and clears the rest away.
/// </remarks>
internal sealed class Claim : IDisposable
{
    // On Windows a virus scanner or the search indexer may hold a new file for a moment. A rename waits about two
    // seconds for that, and a lasting failure is reported that much later.
    private const int RenameTries = 20;
    private const int RenamePauseMs = 100;

    private readonly FileStream held;
    private readonly string result;
    private readonly string workFolder;

    /// <summary>Where the old result waits between the two renames that replace it.</summary>
    private readonly string retired;

    /// <summary>Where the old result is kept once it has been replaced.</summary>
    private readonly string previous;

    private Claim(FileStream held, BatchFolder batch, BatchInput acquisition)
    {
        this.held = held;
        result = batch.ResultOf(acquisition);
        workFolder = batch.WorkOf(acquisition);
        previous = batch.State("previous", acquisition.Key);
        retired = Path.Combine(workFolder, "old");
    }

    /// <summary>Null while another run has the acquisition.</summary>
    public static Claim? TryTake(BatchFolder batch, BatchInput acquisition)
    {
        FileStream? held = null;
        AtomicFile.Guard(batch.Path, () => held = FileLock.TryTake(batch.State("claims", acquisition.Key)));
        if (held is null)
        {
            return null;
        }

        try
        {
            var claim = new Claim(held, batch, acquisition);
            claim.Tidy();
            return claim;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>Whether a run is at work on the acquisition, or died at it.</summary>
    public static bool IsUnfinished(BatchFolder batch, BatchInput acquisition) =>
        Directory.Exists(batch.WorkOf(acquisition));

    /// <summary>
    /// Makes an empty folder to build the result in. Its name is new, so two runs never mix files even where locks
    /// fail.
    /// </summary>
    public string Stage()
    {
        var staged = Path.Combine(workFolder, Path.GetFileNameWithoutExtension(Path.GetRandomFileName()));
        AtomicFile.Guard(result, () => Directory.CreateDirectory(staged));
        return staged;
    }

    /// <summary>
    /// Puts a finished folder in place. The result that it replaces is kept, until that happens again, under
    /// .msips/previous.
    /// </summary>
    public void Publish(string staged) => AtomicFile.Guard(result, () =>
    {
        FlushToDisk(staged);
        if (Directory.Exists(result))
        {
            Rename(result, retired);
        }

        Rename(staged, result);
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
        var files = new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories);
        foreach (var file in files.Where(file => !file.IsReadOnly))
        {
            using var stream = file.Open(FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            stream.Flush(flushToDisk: true);
        }
    }

    private static void Rename(string from, string to)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                Directory.Move(from, to);
                return;
            }
            catch (Exception cause) when (tries < RenameTries && cause.IsFileFailure())
            {
                Thread.Sleep(RenamePauseMs);
            }
        }
    }

    private static void Delete(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Completes or undoes a replacement, and removes what is left of the work.</summary>
    private void Tidy() => AtomicFile.Guard(result, () =>
    {
        var hasRetired = Directory.Exists(retired);
        if (hasRetired && Directory.Exists(result))
        {
            Delete(previous);
            Rename(retired, previous);
        }
        else if (hasRetired)
        {
            // The new result never arrived, so the old one goes back.
            Rename(retired, result);
        }

        Delete(workFolder);
    });
}
