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
        var rowUnlessDue = acquisitions.ToDictionary(acquisition => acquisition, batch.Inspect);
        foreach (var acquisition in acquisitions)
        {
            // Noted before any task can start, so that a task's own row always comes later.
            batch.Report(acquisition, rowUnlessDue[acquisition] ?? Submitted(acquisition));
        }

        var tasks = Submit([.. acquisitions.Where(acquisition => rowUnlessDue[acquisition] is null)]);
        batch.Journal.WriteSummary();
        if (wait)
        {
            WaitUntilEnded(tasks.Values);
            WaitUntilReported(tasks.Values);
        }

        var results = acquisitions.Select(each => rowUnlessDue[each] ?? RowOf(tasks[each], hasEnded: wait)).ToList();
        batch.Journal.WriteSummary();
        return results;
    }

    private static BatchResult Submitted(BatchInput acquisition) =>
        new() { Source = acquisition.Source, Status = BatchStatus.Submitted };

    private static MsiException Died(ArrayTask task) => new(
        "SlurmTaskDied",
        ErrorKind.ResourceUnavailable,
        $"Slurm's task {task.Id} for '{task.Acquisition.Source}' ended without a result. "
        + "It may have been cancelled or have run out of time or memory: "
        + $"see '{task.Log}', and submit again.");

    private Dictionary<BatchInput, ArrayTask> Submit(List<BatchInput> due)
    {
        var tasks = new Dictionary<BatchInput, ArrayTask>();
        try
        {
            foreach (var part in due.Chunk(SlurmJob.MostTasks))
            {
                var job = SlurmJob.Submit(batch.Destination, part, command, options, work);
                batch.Journal.Log("batch", $"Slurm job {job.Id} has {Prose.Count(part.Length, "task")}.");
                for (var task = 0; task < part.Length; task++)
                {
                    tasks.Add(part[task], new ArrayTask(part[task], job.TaskId(task), job.LogOf(task)));
                }
            }
        }
        catch (MsiException failure)
        {
            foreach (var unsubmitted in due.Skip(tasks.Count))
            {
                batch.Report(unsubmitted, Batch.Unfinished(unsubmitted, failure));
            }

            batch.Journal.WriteSummary();
            throw;
        }

        return tasks;
    }

    private void WaitUntilEnded(IReadOnlyCollection<ArrayTask> tasks)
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
    private void WaitUntilReported(IReadOnlyCollection<ArrayTask> tasks)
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

    private BatchResult RowOf(ArrayTask task, bool hasEnded)
    {
        if (!hasEnded)
        {
            return Submitted(task.Acquisition) with { JobId = task.Id };
        }

        var result = Reported(task) ?? ReportLost(task);
        return result with { JobId = task.Id };
    }

    /// <summary>The row that the task itself wrote; null where there is none.</summary>
    private BatchResult? Reported(ArrayTask task)
    {
        var latest = batch.Journal.Latest(task.Acquisition);
        return latest?.Status == BatchStatus.Submitted ? null : latest;
    }

    /// <summary>A task that left no row has died, unless another run had its acquisition.</summary>
    private BatchResult ReportLost(ArrayTask task)
    {
        // Taking the claim also clears away what the task left.
        using var claim = Claim.TryTake(batch.Destination, task.Acquisition);
        var reason = claim is null ? Readiness.Claimed(task.Acquisition.Source) : Died(task);
        var result = Batch.Unfinished(task.Acquisition, reason);
        batch.Report(task.Acquisition, result);
        return result;
    }

    private sealed record ArrayTask(BatchInput Acquisition, string Id, string Log);
}
