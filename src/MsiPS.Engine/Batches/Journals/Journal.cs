using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Journals;

/// <summary>
/// The log of a destination and the latest state of its acquisitions, which all its runs share. Failing to keep them is
/// a warning and stops no analysis.
/// </summary>
internal sealed class Journal(BatchFolder batch, Work work)
{
    /// <summary>The log's subject for what concerns no one acquisition.</summary>
    public const string WholeBatch = "batch";

    /// <summary>Bounds the disk that years of runs take, and keeps the log quick to open in an editor.</summary>
    private const long LongestLogBytes = 10 << 20;

    /// <summary>Other runs hold the lock for one write each. Past this, the entry is dropped with a warning.</summary>
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Appends one line, with its time in UTC. A long log moves to .msips/batch.old.log.</summary>
    public void Log(string subject, string text) => WriteOrWarn(batch.LogPath, () =>
    {
        if (new FileInfo(batch.LogPath) is { Exists: true, Length: > LongestLogBytes })
        {
            Renaming.MoveFile(batch.LogPath, batch.State("batch.old.log"), overwrite: true);
        }

        var entry = $"{Fingerprint.Timestamp(DateTime.UtcNow)} {subject}: {text}";
        var oneLine = entry.Replace('\r', ' ').Replace('\n', ' ');
        var bytes = Encoding.UTF8.GetBytes(oneLine + Environment.NewLine);
        using var log = new FileStream(batch.LogPath, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        log.Write(bytes, 0, bytes.Length);
    });

    public void LogOutcome(string subject, BatchResult row)
    {
        var quality = row is { Status: BatchStatus.Succeeded, Quality: { } verdict } ? $"Quality: {verdict}. " : "";
        var errorId = row.ErrorId is null ? "" : $" [{row.ErrorId}]";
        Log(subject, $"{row.Status}. {quality}{row.Message}{errorId}".TrimEnd());
    }

    /// <summary>Null where no run has met it, or its entry cannot be read.</summary>
    public StatusEntry? Latest(string key) =>
        JsonFile.TryRead<StatusEntry>(StatusPath(key)) is { Source: not null } entry ? entry : null;

    /// <summary>The keys of all acquisitions that have an entry.</summary>
    public IEnumerable<string> Keys() =>
        Directory.GetFiles(batch.State("status"), "*.json").Select(path => Path.GetFileNameWithoutExtension(path));

    public void Note(string key, StatusEntry entry) =>
        Change(key, earlier => entry with { HadResult = entry.OwnsFolder || earlier is { OwnsFolder: true } });

    public void Forget(string key) => Change(key, _ => null);

    /// <summary>Replaces an entry, with no other run's change in between. Null stands for no entry.</summary>
    public void Change(string key, Func<StatusEntry?, StatusEntry?> change) => WriteOrWarn(StatusPath(key), () =>
    {
        if (change(Latest(key)) is { } entry)
        {
            JsonFile.Write(StatusPath(key), entry);
        }
        else
        {
            File.Delete(StatusPath(key));
        }
    });

    /// <summary>Gives the index a result's picture as a file, which keeps that page small.</summary>
    /// <param name="key">The name of its result folder.</param>
    /// <param name="base64">As its record holds it. Null, or text that has been damaged, removes the picture.</param>
    public void NoteThumbnail(string key, string? base64)
    {
        var path = Path.Combine([batch.Path, .. BatchFolder.ThumbnailOf(key)]);
        OrWarn(path, () =>
        {
            var png = Decode(base64);
            if (png.Length == 0)
            {
                File.Delete(path);
            }
            else if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(png))
            {
                AtomicFile.Write(path, overwrite: true, png);
            }
        });
    }

    /// <summary>Writes the summary and the index. Either is written even if a program holds the other open.</summary>
    /// <remarks>
    /// It takes long, and a thousand Slurm tasks may ask at once. So it has a lock of its own, and one writing serves
    /// all who asked before it began.
    /// </remarks>
    public void WriteOverview() => OrWarn(batch.SummaryPath, () =>
    {
        var asked = batch.State("overview.asked");
        var begun = batch.State("overview.begun");
        Directory.CreateDirectory(asked);
        using var held = FileLock.Take(batch.State("overview.lock"), LockTimeout);
        if (Directory.Exists(asked))
        {
            Directory.CreateDirectory(begun);
            Directory.Delete(asked);
        }

        if (Directory.Exists(begun))
        {
            var overview = new Overview(batch, this, work);
            var rows = overview.Gather();
            OrWarn(batch.SummaryPath, () => overview.WriteSummary(rows));
            OrWarn(batch.IndexPath, () => overview.WriteIndex(rows));
            Directory.Delete(begun);
        }
    });

    private static byte[] Decode(string? base64)
    {
        try
        {
            return Convert.FromBase64String(base64 ?? "");
        }
        catch (FormatException)
        {
            return [];
        }
    }

    private string StatusPath(string key) => batch.State("status", key + ".json");

    private void WriteOrWarn(string path, Action write) => OrWarn(path, () =>
    {
        using var held = FileLock.Take(batch.State("journal.lock"), LockTimeout);
        write();
    });

    private void OrWarn(string path, Action write)
    {
        try
        {
            AtomicFile.Guard(path, write);
        }
        catch (MsiException failure)
        {
            work.Warn("JournalNotWritten", $"The results are not affected, but: {failure.Message}");
        }
    }
}
