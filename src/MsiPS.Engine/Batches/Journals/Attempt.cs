using System.Diagnostics;
using System.Runtime.Serialization;

namespace MsiPS.Engine.Batches.Journals;

/// <summary>
/// An analysis that a run has begun. A killed process says nothing, so this is noted beforehand, and whoever next gets
/// the claim and still finds it knows that the run died.
/// </summary>
[DataContract]
internal sealed record Attempt
{
    public const string DiedId = "RunDied";

    [DataMember]
    public string? Started { get; init; }

    [DataMember]
    public string? Computer { get; init; }

    /// <summary>As it goes on from "by".</summary>
    [DataMember]
    public string? Process { get; init; }

    private string InWords => $"begun at {Started} by {Process} on {Computer}";

    public static Attempt Now()
    {
        var inJob = Environment.GetEnvironmentVariable("SLURM_JOB_ID") is { } job ? $" of Slurm job {job}" : "";
        return new Attempt
        {
            Started = Fingerprint.Timestamp(DateTime.UtcNow),
            Computer = Environment.MachineName,
            Process = Invariant($"process {Environment.ProcessId}{inJob}"),
        };
    }

    public MsiException InProgress() => new(
        "AnalysisUnfinished",
        ErrorKind.ResourceBusy,
        $"Its analysis, {InWords}, has not finished. If that process is gone, the run died: it was killed, or ran out "
        + "of time or memory. The next run then tries again.");

    /// <param name="cause">As it goes on from "The process"; null where the process left no word.</param>
    public MsiException Died(string? cause = null)
    {
        var likely = HasRestartedSince()
            ? "left no word, and the computer has been restarted since"
            : "left no word, so it was killed, as at a time limit or for lack of memory, or it crashed";
        return new MsiException(
            DiedId,
            ErrorKind.ResourceUnavailable,
            $"The run died during its analysis, {InWords}. The process {cause ?? likely}. "
            + "It is tried again after the others.");
    }

    private bool HasRestartedSince()
    {
        var uptime = TimeSpan.FromSeconds((double)Stopwatch.GetTimestamp() / Stopwatch.Frequency);
        return Computer == Environment.MachineName && Fingerprint.ParseTimestamp(Started) < DateTime.UtcNow - uptime;
    }
}
