using System.Runtime.Serialization;
using System.Text;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>
/// The log and the summary of a destination, which all its runs share. Failing to keep them is a warning and stops
/// no analysis.
/// </summary>
internal sealed class Journal(BatchFolder batch, Work work)
{
    /// <summary>Bounds the disk that years of runs take, and keeps the log quick to open in an editor.</summary>
    private const long LongestLogBytes = 10 << 20;

    /// <summary>Other runs hold the lock for one write each. Past this, the entry is dropped with a warning.</summary>
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Appends one line, with its time in UTC. A long log moves to .msips/batch.old.log.</summary>
    public void Log(string subject, string text) => WriteOrWarn(batch.LogPath, () =>
    {
        if (new FileInfo(batch.LogPath) is { Exists: true, Length: > LongestLogBytes })
        {
            File.Move(batch.LogPath, batch.State("batch.old.log"), overwrite: true);
        }

        var entry = $"{Fingerprint.Timestamp(DateTime.UtcNow)} {subject}: {text}";
        var oneLine = entry.Replace('\r', ' ').Replace('\n', ' ');
        var bytes = Encoding.UTF8.GetBytes(oneLine + Environment.NewLine);
        using var log = new FileStream(batch.LogPath, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        log.Write(bytes, 0, bytes.Length);
    });

    /// <summary>Notes an acquisition's latest state for the summary, where a skipped one counts as succeeded.</summary>
    public void Note(BatchInput acquisition, BatchResult result)
    {
        var status = result.Status == BatchStatus.Skipped ? BatchStatus.Succeeded : result.Status;
        var entry = new Entry
        {
            Source = result.Source,
            Status = status.ToString(),
            Seconds = result.Seconds,
            ErrorId = result.ErrorId,
            Message = result.Message,
        };
        var path = StatusPath(acquisition.Key);
        WriteOrWarn(path, () =>
        {
            if (JsonFile.Read<Entry>(path) != entry)
            {
                JsonFile.Write(path, entry);
            }
        });
    }

    public BatchResult? Latest(BatchInput acquisition) => Latest(acquisition.Key);

    /// <summary>A line for every acquisition that any run has met.</summary>
    public void WriteSummary() => WriteOrWarn(batch.SummaryPath, () =>
    {
        var results = Directory.GetFiles(batch.State("status"), "*.json")
            .Select(path => Latest(Path.GetFileNameWithoutExtension(path)))
            .OfType<BatchResult>()
            .OrderBy(result => result.Source, NaturalOrder.Instance);
        using var table = new RowTable();
        foreach (var row in results)
        {
            table.Add(
            [
                ("Dataset", row.Dataset),
                ("Status", row.Status),
                ("Output", row.Output),
                ("Source", row.Source),
                ("Seconds", row.Seconds),
                ("ErrorId", row.ErrorId),
                ("Message", row.Message),
            ]);
        }

        // Written under .msips, so that a kill leaves no temporary file among the results.
        var written = batch.State("summary.csv");
        AtomicFile.Write(written, overwrite: true, stream => table.Write(stream, work));
        File.Move(written, batch.SummaryPath, overwrite: true);
    });

    private BatchResult? Latest(string key)
    {
        var entry = JsonFile.Read<Entry>(StatusPath(key));
        if (entry?.Source is null || !Enum.TryParse<BatchStatus>(entry.Status, out var status))
        {
            return null;
        }

        return new BatchResult
        {
            Source = entry.Source,
            Status = status,
            Output = status == BatchStatus.Succeeded ? Path.Combine(batch.Path, key) : null,
            Seconds = entry.Seconds,
            ErrorId = entry.ErrorId,
            Message = entry.Message,
        };
    }

    private string StatusPath(string key) => batch.State("status", key + ".json");

    private void WriteOrWarn(string path, Action write)
    {
        try
        {
            AtomicFile.Guard(path, () =>
            {
                using var held = FileLock.Take(batch.State("journal.lock"), LockTimeout);
                write();
            });
        }
        catch (MsiException failure)
        {
            work.Warn("JournalNotWritten", $"The results are not affected, but: {failure.Message}");
        }
    }

    /// <summary>Only a cache of the last run's row: the next run writes a lost or damaged one again.</summary>
    [DataContract]
    private sealed record Entry
    {
        [DataMember]
        public int FormatVersion { get; init; } = 1;

        [DataMember]
        public string? Source { get; init; }

        [DataMember]
        public string? Status { get; init; }

        [DataMember]
        public double? Seconds { get; init; }

        [DataMember]
        public string? ErrorId { get; init; }

        [DataMember]
        public string? Message { get; init; }
    }
}
