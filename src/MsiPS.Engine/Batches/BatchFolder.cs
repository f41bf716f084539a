using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>
/// A batch's destination: a result folder for each acquisition, the log, the summary, the index, and in .msips the
/// runs' own state.
/// </summary>
internal sealed class BatchFolder(string path)
{
    /// <summary>Stands for the data set in a row about a run as a whole.</summary>
    public const string NameOfWholeBatch = "(batch)";

    private const string StateName = ".msips";
    private const string LogName = "batch.log";
    private const string SummaryName = "summary.csv";
    private const string IndexName = "index.html";

    /// <summary>48 bits: among 100,000 acquisitions, two share a work folder with a chance of 1 in 50,000.</summary>
    private const int WorkHashDigits = 12;

    private static readonly string[] StateFolders = ["claims", "work", "previous", "status", "thumbnails"];

    public string Path => path;

    public string LogPath => System.IO.Path.Combine(path, LogName);

    public string SummaryPath => System.IO.Path.Combine(path, SummaryName);

    public string IndexPath => System.IO.Path.Combine(path, IndexName);

    /// <summary>Whether a result folder of this name would collide with the log, the summary or the index.</summary>
    public static bool IsOwnFile(string name) => name.ToLowerInvariant() is LogName or SummaryName or IndexName;

    /// <summary>The parts of the path, below the destination, of a result's picture in the index.</summary>
    public static string[] ThumbnailOf(string key) =>
        [StateName, "thumbnails", Fingerprint.ShortHash(key, WorkHashDigits) + ".png"];

    public string ResultOf(string key) => System.IO.Path.Combine(path, key);

    /// <summary>Whether a result of this name is there, or is being replaced.</summary>
    public bool HasUsed(string key) => Directory.Exists(ResultOf(key)) || Directory.Exists(WorkOf(key));

    /// <summary>
    /// Where its result is built. A hash keeps the path short, and free of brackets that a script's cmdlets would take
    /// for wildcards.
    /// </summary>
    public string WorkOf(string key) => State("work", Fingerprint.ShortHash(key, WorkHashDigits));

    /// <summary>A path under .msips.</summary>
    public string State(params string[] parts) => System.IO.Path.Combine([path, StateName, .. parts]);

    /// <summary>
    /// Makes the folders, and finds out now rather than after an hour's work whether they can be written and locked.
    /// </summary>
    public void Prepare(Work work) => AtomicFile.Guard(path, () =>
    {
        foreach (var folder in StateFolders)
        {
            Directory.CreateDirectory(State(folder));
        }

        if (!DoLocksWork())
        {
            work.Warn(
                "LocksUnavailable",
                $"The file system of '{path}' does not lock files, so two runs at once may take the same acquisition. "
                + "Run one at a time.");
        }
    });

    /// <summary>Tries to lock one file twice. It also writes a byte, which fails on a full disk.</summary>
    private bool DoLocksWork()
    {
        var probe = State($"probe-{Guid.NewGuid():N}");
        try
        {
            using var first = FileLock.TryTake(probe)!;
            first.WriteByte(0);
            using var second = FileLock.TryTake(probe);
            return second is null;
        }
        finally
        {
            File.Delete(probe);
        }
    }
}
