namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>Hands the acquisitions that are due to Slurm, and collects their rows from the destination.</summary>
internal sealed class SlurmBatch(Batch batch, BatchCommandLine command, SlurmOptions options, Work work)
{
    private const double LongestPauseSeconds = 30;
    private const int MostSilentPolls = 10;

    /// <summary>How long a network file system may hide what another node has written.</summary>
    private static readonly TimeSpan CacheDelay = TimeSpan.FromSeconds(60);

    /// <summary>A row for each acquisition, in order. Without waiting, those that are due are Submitted.</summary>
    public IEnumerable<BatchResult> Run(IReadOnlyList<BatchInput> acquisitions, bool wait)
    {
        var settled = acquisitions.ToDictionary(acquisition => acquisition, batch.Inspect);
        foreach (var (acquisition, result) in settled)
        {
            // Noted before any task can start, so that a task's own row always comes later.
            batch.Report(acquisition, result ?? new BatchResult { Source = acquisition.Source, Status = BatchStatus.Submitted });
        }

        var tasks = Submit([.. acquisitions.Where(acquisition => settled[acquisition] is null)]);
        batch.Journal.WriteSummary();
        if (wait)
        {
            WaitFor([.. tasks.Values]);
        }

        var results = acquisitions
            .Select(each => settled[each] ?? (wait ? Outcome(tasks[each]) : Row(tasks[each], BatchStatus.Submitted)))
            .ToList();
        batch.Journal.WriteSummary();
        return results;
    }

    private static BatchResult Row(ArrayTask task, BatchStatus status) =>
        new() { Source = task.Acquisition.Source, Status = status, JobId = task.Id };

    private Dictionary<BatchInput, ArrayTask> Submit(List<BatchInput> due)
    {
        var tasks = new Dictionary<BatchInput, ArrayTask>();
        while (tasks.Count < due.Count)
        {
            var part = due.GetRange(tasks.Count, Math.Min(SlurmJob.MostTasks, due.Count - tasks.Count));
            try
            {
                var job = new SlurmJob(batch.Destination, part, command, options, work);
                batch.Journal.Log("batch", $"Slurm job {job.Id} has {Prose.Count(part.Count, "task")}.");
                for (var task = 0; task < part.Count; task++)
                {
                    tasks.Add(part[task], new(part[task], job.TaskId(task), job.LogOf(task)));
                }
            }
            catch (MsiException failure)
            {
                due.Skip(tasks.Count).ToList().ForEach(acquisition => batch.Report(acquisition, Batch.Unfinished(acquisition, failure)));
                batch.Journal.WriteSummary();
                throw;
            }
        }

        return tasks;
    }

    /// <summary>Asks less and less often, as a shared controller deserves, and sits out its restarts.</summary>
    private void WaitFor(List<ArrayTask> tasks)
    {
        var (left, silentPolls) = (tasks.Count, 0);
        for (var pause = 0.5; left > 0; pause = Math.Min(1.15 * pause, LongestPauseSeconds))
        {
            Pause(pause, tasks.Count - left, tasks.Count);
            try
            {
                var active = SlurmJob.ActiveTasks(work);
                (left, silentPolls) = (tasks.Count(task => active.Contains(task.Id)), 0);
            }
            catch (MsiException) when (++silentPolls < MostSilentPolls)
            {
                pause = LongestPauseSeconds;
            }
        }

        var patience = new DriveInfo(batch.Destination.Path).DriveType == DriveType.Network ? CacheDelay.TotalSeconds : 0;
        for (var waited = 0; waited < patience && tasks.Exists(task => Reported(task) is null); waited++)
        {
            Pause(1, 1, 1);
        }
    }

    private void Pause(double seconds, int done, int total)
    {
        work.Progress("Waiting for Slurm", done, total);
        work.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds));
        work.Cancellation.ThrowIfCancellationRequested();
    }

    private BatchResult? Reported(ArrayTask task) =>
        batch.Journal.Latest(task.Acquisition) is { Status: not BatchStatus.Submitted } result ? result : null;

    private BatchResult Outcome(ArrayTask task)
    {
        var result = Reported(task);
        if (result is null)
        {
            using var claim = Claim.TryTake(batch.Destination, task.Acquisition);
            result = Batch.Unfinished(task.Acquisition, claim is null ? Readiness.Claimed(task.Acquisition.Source) : new MsiException(
                "SlurmTaskDied",
                ErrorKind.ResourceUnavailable,
                $"Slurm's task {task.Id} for '{task.Acquisition.Source}' ended without a result. "
                + "It may have been cancelled or have run out of time or memory: "
                + $"see '{task.Log}', and submit again."));
            batch.Report(task.Acquisition, result);
        }

        return result with { JobId = task.Id };
    }

    private sealed record ArrayTask(BatchInput Acquisition, string Id, string Log);
}
