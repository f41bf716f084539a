using MsiPS.Engine.Batches.Journals;
using MsiPS.Engine.Batches.Results;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>Hands the acquisitions that are due to Slurm, and collects their rows from the destination.</summary>
internal sealed class SlurmBatch(Batch batch, BatchCommandLine command, SlurmOptions options, Work work)
{
    // Slurm is asked soon at first, so that a short job returns quickly, and then less and less often, since the whole
    // cluster shares its controller. The longest pause is reached after about three minutes.
    private const double FirstPauseSeconds = 0.5;
    private const double PauseGrowth = 1.15;
    private const double LongestPauseSeconds = 30;

    /// <summary>At the longest pause, this sits out a restart of the controller of some four minutes.</summary>
    private const int MostFailedPolls = 10;

    /// <summary>How long a network file system may hide what another node has written.</summary>
    private const int CacheDelaySeconds = 60;

    /// <summary>A row for each acquisition, in order. Without waiting, those that are due are Submitted.</summary>
    public IEnumerable<BatchResult> Run(IReadOnlyList<BatchInput> acquisitions, bool wait)
    {
        // Each row is noted before any task can start, so that a task's own always comes later.
        var lost = FindLost(acquisitions);
        var rows = acquisitions.ToDictionary(each => each, each => batch.Process(each, (_, _) => NoteDue(each, lost)));

        var tasks = Submit([.. acquisitions.Where(each => rows[each].Status == BatchStatus.Submitted)]);
        batch.Journal.WriteOverview();
        if (wait)
        {
            WaitUntilEnded([.. tasks.Values]);
            WaitUntilReported([.. tasks.Values]);
        }

        foreach (var (acquisition, task) in tasks)
        {
            var row = wait ? Reported(task) ?? ReportLost(task) : rows[acquisition];
            rows[acquisition] = row with { JobId = task.Id };
        }

        batch.Journal.WriteOverview();
        return [.. acquisitions.Select(acquisition => rows[acquisition])];
    }

    /// <summary>The tasks of an earlier submission that have ended without a row, while nobody waited.</summary>
    private Dictionary<BatchInput, ArrayTask> FindLost(IReadOnlyList<BatchInput> acquisitions)
    {
        var earlier = new List<ArrayTask>();
        foreach (var acquisition in acquisitions)
        {
            if (batch.Journal.Latest(acquisition.Key) is { JobId: { } id, JobLog: { } log })
            {
                earlier.Add(new ArrayTask(acquisition, id, log));
            }
        }

        var active = earlier.Count > 0 ? SlurmJob.ActiveTasks(work) : [];
        return earlier.Where(task => !active.Contains(task.Id) && Reported(task) is null)
            .ToDictionary(task => task.Acquisition);
    }

    private BatchResult NoteDue(BatchInput acquisition, Dictionary<BatchInput, ArrayTask> lost)
    {
        var row = acquisition.Row(BatchStatus.Submitted) with { Message = lost.GetValueOrDefault(acquisition)?.Fate() };
        return batch.Outcomes.Unfinished(acquisition, row);
    }

    private Dictionary<BatchInput, ArrayTask> Submit(List<BatchInput> due)
    {
        var tasks = new Dictionary<BatchInput, ArrayTask>();
        try
        {
            foreach (var part in due.Chunk(SlurmJob.MostTasks))
            {
                var job = SlurmJob.Submit(batch.Destination, part, command, options, work);
                batch.Journal.Log(Journal.WholeBatch, $"Slurm job {job.Id} has {Prose.Count(part.Length, "task")}.");
                for (var task = 0; task < part.Length; task++)
                {
                    tasks.Add(part[task], new ArrayTask(part[task], job.TaskId(task), job.LogOf(task)));
                    NoteTask(tasks[part[task]]);
                }
            }
        }
        catch (MsiException failure)
        {
            foreach (var unsubmitted in due.Skip(tasks.Count))
            {
                batch.Outcomes.Unfinished(unsubmitted, unsubmitted.Unfinished(failure));
            }

            batch.Journal.WriteOverview();
            throw;
        }

        return tasks;
    }

    /// <summary>The task may have written its own row already.</summary>
    private void NoteTask(ArrayTask task) => batch.Journal.Change(
        task.Acquisition.Key,
        entry => entry?.Is(BatchStatus.Submitted) is true ? entry with { JobId = task.Id, JobLog = task.Log } : entry);

    private void WaitUntilEnded(List<ArrayTask> tasks)
    {
        var activeCount = tasks.Count;
        var failedPolls = 0;
        var pauseSeconds = FirstPauseSeconds;
        while (activeCount > 0)
        {
            Pause(pauseSeconds, tasks.Count - activeCount, tasks.Count);
            try
            {
                var active = SlurmJob.ActiveTasks(work);
                activeCount = tasks.Count(task => active.Contains(task.Id));
                failedPolls = 0;
                pauseSeconds = Math.Min(PauseGrowth * pauseSeconds, LongestPauseSeconds);
            }
            catch (MsiException)
            {
                failedPolls++;
                if (failedPolls >= MostFailedPolls)
                {
                    throw;
                }

                pauseSeconds = LongestPauseSeconds;
            }
        }
    }

    /// <summary>On a network drive, the row of a task that has ended may not be visible yet.</summary>
    private void WaitUntilReported(List<ArrayTask> tasks)
    {
        if (new DriveInfo(batch.Destination.Path).DriveType != DriveType.Network)
        {
            return;
        }

        for (var waited = 0; waited < CacheDelaySeconds && tasks.Any(task => Reported(task) is null); waited++)
        {
            Pause(seconds: 1, done: 1, total: 1);
        }
    }

    private void Pause(double seconds, int done, int total)
    {
        work.Progress("Waiting for Slurm", done, total);
        work.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds));
        work.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The row that the task itself wrote when it was done; null where there is none.</summary>
    private BatchResult? Reported(ArrayTask task)
    {
        var key = task.Acquisition.Key;
        var entry = batch.Journal.Latest(key);
        var isDone = entry is { Attempt: null, DiedAt: null } && !entry.Is(BatchStatus.Submitted);
        return isDone ? entry!.ToRow(batch.Destination.ResultOf(key)) : null;
    }

    /// <summary>A task that left no row has died, unless another run had its acquisition.</summary>
    private BatchResult ReportLost(ArrayTask task)
    {
        // Taking the claim also clears away what the task left.
        var acquisition = task.Acquisition;
        using var claim = Claim.TryTake(batch.Destination, acquisition.Key);
        var reason = claim is null ? Readiness.Claimed(acquisition.Source) : task.Died();
        return batch.Outcomes.Unfinished(acquisition, acquisition.Unfinished(reason));
    }
}
