using System.Text;
using System.Text.RegularExpressions;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>What each task of a job array asks for.</summary>
internal sealed record SlurmOptions(
    string? Partition, string? Account, TimeSpan? TimeLimit, long? MemoryBytes, int? CpuCount, int? MostTasksAtOnce, string[] Others)
{
    public IEnumerable<string> Arguments => new[]
    {
        Partition is null ? null : $"--partition={Partition}",
        Account is null ? null : $"--account={Account}",
        TimeLimit is { } limit ? Invariant($"--time={Math.Ceiling(limit.TotalMinutes)}") : null,
        MemoryBytes is { } bytes ? Invariant($"--mem={Math.Ceiling(bytes / (double)(1 << 20))}M") : null,
        CpuCount is null ? null : Invariant($"--cpus-per-task={CpuCount}"),
    }.OfType<string>().Concat(Others);
}

/// <summary>A submitted job array with one task for each acquisition. Every task is an ordinary batch over that one file.</summary>
internal sealed class SlurmJob
{
    /// <summary>Within Slurm's default MaxArraySize.</summary>
    public const int MostTasks = 1000;

    private const string Remedy = "Submit from a login node of the cluster, and check -Partition, -Account and the resources asked for.";

    private readonly string folder;

    public SlurmJob(BatchFolder destination, IReadOnlyList<BatchInput> acquisitions, BatchCommandLine command, SlurmOptions options, Work work)
    {
        folder = destination.State("jobs", Invariant($"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString("N").Substring(0, 6)}"));
        var script = Path.Combine(folder, "job.sh");
        AtomicFile.Write(script, overwrite: false, Encoding.UTF8.GetBytes(Script(acquisitions, command)));

        // In a log's path Slurm expands %, and drops a backslash along with all expansion.
        var logs = folder.Contains('\\') ? "/dev/null" : folder.Replace("%", "%%") + "/%a.log";
        var tasks = Invariant($"0-{acquisitions.Count - 1}") + (options.MostTasksAtOnce is { } most ? Invariant($"%{most}") : "");
        string[] arguments = ["--parsable", "--job-name=MsiPS", $"--array={tasks}", $"--output={logs}", "--chdir=/"];
        var answer = ExternalProgram.Run(work, Remedy, "sbatch", [.. arguments, .. options.Arguments, script]);
        Id = Regex.Match(answer, @"^[0-9]+(?=(;.*)?\s*$)", RegexOptions.Multiline) is { Success: true } id
            ? id.Value
            : throw new MsiException(
                "SchedulerRefused", ErrorKind.InvalidOperation, $"sbatch named no job, and said: '{answer.Trim()}'. {Remedy}");
    }

    public string Id { get; }

    public string TaskId(int task) => Invariant($"{Id}_{task}");

    public string LogOf(int task) => Path.Combine(folder, Invariant($"{task}.log"));

    /// <summary>The ids of this user's tasks that are waiting or running.</summary>
    public static HashSet<string> ActiveTasks(Work work)
    {
        string[] arguments = ["--noheader", "--array", "--all", $"--user={Environment.UserName}", "--format=%i"];
        return [.. ExternalProgram.Run(work, Remedy, "squeue", arguments).Split('\n').Select(id => id.Trim())];
    }

    private static string Script(IReadOnlyList<BatchInput> acquisitions, BatchCommandLine command) => string.Join(
        "\n",
        [
            "#!/bin/sh",
            "case \"$SLURM_ARRAY_TASK_ID\" in",
            .. acquisitions.Select((acquisition, task) => Invariant($"{task}) acquisition={BatchCommandLine.ShellWord(acquisition.Source)} ;;")),
            "esac",
            $"exec {command.ShellText} -Acquisition \"$acquisition\"",
            "",
        ]);
}
