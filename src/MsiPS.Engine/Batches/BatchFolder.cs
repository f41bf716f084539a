using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>A batch's destination: a result folder for each acquisition, the log, the summary, and in .msips the runs' own state.</summary>
internal sealed class BatchFolder(string path)
{
    public static readonly string[] OwnFiles = ["batch.log", "summary.csv"];

    private static readonly string[] StateFolders = ["claims", "work", "previous", "status"];

    public string Path => path;

    public string LogPath => System.IO.Path.Combine(path, OwnFiles[0]);

    public string SummaryPath => System.IO.Path.Combine(path, OwnFiles[1]);

    public string ResultOf(BatchInput acquisition) => System.IO.Path.Combine(path, acquisition.Key);

    /// <summary>
    /// Where its result is built. A hash keeps the path short, and free of brackets that a script's cmdlets would take for wildcards.
    /// </summary>
    public string WorkOf(BatchInput acquisition) => State("work", Fingerprint.ShortHash(acquisition.Key, 12));

    /// <summary>A path under .msips.</summary>
    public string State(params string[] parts) => System.IO.Path.Combine([path, ".msips", .. parts]);

    /// <summary>Makes the folders, and finds out now rather than after an hour's work whether they can be written and locked.</summary>
    public void Prepare(Work work) => AtomicFile.Guard(path, () =>
    {
        foreach (var folder in StateFolders)
        {
            Directory.CreateDirectory(State(folder));
        }

        var probe = State($"probe-{Guid.NewGuid():N}");
        try
        {
            using var held = FileLock.TryTake(probe)!;
            held.WriteByte(0);
            using var again = FileLock.TryTake(probe);
            if (again is not null)
            {
                work.Warn(
                    "LocksUnavailable",
                    $"The file system of '{path}' does not lock files, so two runs at once may take the same acquisition. "
                    + "Run one at a time.");
            }
        }
        finally
        {
            File.Delete(probe);
        }
    });
}
