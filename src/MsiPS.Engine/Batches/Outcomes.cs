using MsiPS.Engine.Batches.Journals;
using MsiPS.Engine.Batches.Results;
using MsiPS.Engine.Batches.Verdicts;

namespace MsiPS.Engine.Batches;

/// <summary>Tells the journal what becomes of each acquisition. The caller holds that acquisition's claim.</summary>
internal sealed class Outcomes(BatchFolder destination, Journal journal, Work work)
{
    /// <summary>No result has this key, since none starts with a dot.</summary>
    private const string NotRunKey = ".batch";

    /// <summary>Notes that an analysis begins. The row of a run that died at it stays until it ends.</summary>
    public void Begin(BatchInput acquisition)
    {
        var attempt = Attempt.Now();
        var entry = journal.Latest(acquisition.Key) is { DiedAt: not null } died
            ? died
            : EntryOf(acquisition, acquisition.Unfinished(attempt.InProgress()));
        journal.Note(acquisition.Key, entry with { Attempt = attempt });
        journal.Log(acquisition.Key, $"Started on '{acquisition.Source}'.");
        journal.WriteOverview();
    }

    /// <summary>Notes a row that stands for no result.</summary>
    public BatchResult Unfinished(BatchInput acquisition, BatchResult row)
    {
        journal.LogOutcome(acquisition.Key, row);

        // Where another run has the acquisition, the summary gets that run's row.
        if (row.ErrorId != Readiness.ClaimedId)
        {
            journal.Note(KeyOfRow(acquisition, row), EntryOf(acquisition, row));
        }

        return row;
    }

    /// <param name="key">The name of its result folder.</param>
    /// <param name="row">Succeeded or Skipped, with its name and source.</param>
    /// <param name="record">What the folder holds.</param>
    public BatchResult Finished(string key, BatchResult row, ResultRecord record)
    {
        var verdict = record.Verdict is null
            ? VerdictOfEarlierRelease(key, record)
            : WithThumbnailNoted(key, record.Verdict);
        var finished = verdict.AddTo(row with { Output = destination.ResultOf(key), Seconds = record.Seconds });
        if (finished.Status == BatchStatus.Succeeded)
        {
            journal.LogOutcome(key, finished);
        }

        // The spectra are in the largest file. The others, such as a method's, may be much older.
        var acquired = record.Input?.Values.MaxBy(file => file.Bytes)?.Modified;
        journal.Note(key, StatusEntry.From(finished) with { Verdict = verdict, Acquired = acquired });
        return finished;
    }

    /// <summary>Where an analysis was begun and never ended, notes that its run died.</summary>
    /// <param name="key">The name of its result folder.</param>
    /// <param name="cause">As <see cref="Attempt.Died"/> takes it.</param>
    public void NoteDeath(string key, string? cause = null)
    {
        if (journal.Latest(key) is not { Attempt: { } attempt } entry)
        {
            return;
        }

        var row = entry.ToRow(destination.ResultOf(key)).Because(attempt.Died(cause));
        journal.LogOutcome(key, row);
        journal.Note(key, StatusEntry.From(row) with { Acquired = entry.Acquired, DiedAt = attempt.Started });
        journal.WriteOverview();
    }

    /// <summary>Notes why a scheduler's run could not start or go on. It needs no claim.</summary>
    /// <param name="source">The batch's folder, or the one acquisition of a Slurm task.</param>
    /// <param name="reason">The error that ended it.</param>
    public void NoteNotRun(string source, MsiException reason)
    {
        bool IsItsTask(string key) =>
            journal.Latest(key) is { } entry && entry.Source == source && entry.Is(BatchStatus.Submitted);

        var task = journal.Keys().FirstOrDefault(IsItsTask);
        var earlier = task is null ? null : journal.Latest(task);
        var row = new BatchResult { Dataset = earlier?.Dataset ?? BatchFolder.NameOfWholeBatch, Source = source };
        row = row.Because(reason);

        journal.LogOutcome(task ?? Journal.WholeBatch, row);
        journal.Note(task ?? NotRunKey, StatusEntry.From(row) with { Acquired = earlier?.Acquired });
        journal.WriteOverview();
    }

    public void ForgetNotRun() => journal.Forget(NotRunKey);

    private static StatusEntry EntryOf(BatchInput acquisition, BatchResult row)
    {
        try
        {
            var files = acquisition.Files.List().Select(file => new FileInfo(file.Path)).Where(file => file.Exists);
            var acquired = files.MaxBy(file => file.Length)?.LastWriteTimeUtc;
            return StatusEntry.From(row) with { Acquired = acquired is { } time ? Fingerprint.Timestamp(time) : null };
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            return StatusEntry.From(row);
        }
    }

    /// <summary>One that finds another's result in its place must not take that one's row too.</summary>
    private string KeyOfRow(BatchInput acquisition, BatchResult row)
    {
        var isOthers = row.ErrorId == ResultRecord.TakenId
            && ResultRecord.TryRead(destination.ResultOf(acquisition.Key))?.Source is { } source
            && source != acquisition.Source;
        return isOthers ? "." + Fingerprint.HashOfText(acquisition.Source) : acquisition.Key;
    }

    /// <summary>MsiPS 0.1.0 gave none. It is made once from the stored matrix, and kept outside the result.</summary>
    private Verdict VerdictOfEarlierRelease(string key, ResultRecord record)
    {
        if (journal.Latest(key) is { Verdict: { } kept } entry && entry.Seconds == record.Seconds)
        {
            return kept;
        }

        var matrixPath = Path.Combine(destination.ResultOf(key), "peaks.npz");
        var judge = new Judge(new AnalysisOptions { Matrix = record.Settings?.Matrix }, work);
        return WithThumbnailNoted(key, File.Exists(matrixPath) ? judge.OfStoredMatrix(matrixPath) : new Verdict());
    }

    /// <summary>The verdict without its picture, which goes to a file.</summary>
    private Verdict WithThumbnailNoted(string key, Verdict verdict)
    {
        journal.NoteThumbnail(key, verdict.Thumbnail);
        return verdict with { Thumbnail = null };
    }
}
