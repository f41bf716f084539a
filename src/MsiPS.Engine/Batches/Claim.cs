using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>One run's sole right to an acquisition's result folder, which it builds aside and then renames into place.</summary>
/// <remarks>Whatever moment a run dies at, the next claim finds either the old result or the new one, and clears the rest away.</remarks>
internal sealed class Claim : IDisposable
{
    private const int RenameTries = 20;

    private readonly FileStream held;
    private readonly string result;
    private readonly string workFolder;
    private readonly string retired;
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
        Claim? claim = null;
        var path = batch.State("claims", acquisition.Key);
        AtomicFile.Guard(batch.Path, () => claim = FileLock.TryTake(path) is { } held ? new(held, batch, acquisition) : null);
        try
        {
            claim?.Tidy();
            return claim;
        }
        catch
        {
            claim!.held.Dispose();
            throw;
        }
    }

    /// <summary>Whether a run is at work on the acquisition, or died at it.</summary>
    public static bool IsUnfinished(BatchFolder batch, BatchInput acquisition) => Directory.Exists(batch.WorkOf(acquisition));

    /// <summary>Makes an empty folder to build the result in. Its name is new, so two runs never mix files even where locks fail.</summary>
    public string Stage()
    {
        var staged = Path.Combine(workFolder, Path.GetFileNameWithoutExtension(Path.GetRandomFileName()));
        AtomicFile.Guard(result, () => Directory.CreateDirectory(staged));
        return staged;
    }

    /// <summary>
    /// Puts a finished folder in place. The result that it replaces is kept, until that happens again, under .msips/previous.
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
        foreach (var file in new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Where(file => !file.IsReadOnly))
        {
            using var stream = file.Open(FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            stream.Flush(flushToDisk: true);
        }
    }

    /// <summary>On Windows a virus scanner or the search indexer may hold a new file for a moment.</summary>
    private static void Rename(string from, string to)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                Directory.Move(from, to);
                return;
            }
            catch (Exception cause) when (tries < RenameTries && cause is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(100);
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

    private void Tidy() => AtomicFile.Guard(result, () =>
    {
        if (Directory.Exists(retired))
        {
            var isReplaced = Directory.Exists(result);
            if (isReplaced)
            {
                Delete(previous);
            }

            Rename(retired, isReplaced ? previous : result);
        }

        Delete(workFolder);
    });
}
