namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>When and how a scheduler starts a batch.</summary>
/// <param name="Name">The task's name.</param>
/// <param name="Command">Runs the entry script.</param>
/// <param name="Destination">Where a run that dies is noted.</param>
/// <param name="At">The local time of day of the daily run.</param>
/// <param name="Interval">Where given, the batch runs this often, all day.</param>
/// <param name="TimeLimit">After this a run is ended, so that a hung one cannot block those after it.</param>
internal sealed record ScheduledBatch(
    string Name, BatchCommandLine Command, string Destination, TimeSpan At, TimeSpan? Interval, TimeSpan TimeLimit)
{
    public const string Description = "MsiPS: analyse each finished acquisition";
}
