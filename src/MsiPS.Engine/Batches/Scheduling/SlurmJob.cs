using System.Text;
using System.Text.RegularExpressions;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>
/// A submitted job array with one task for each acquisition. Every task is an ordinary batch over that one acquisition.
/// </summary>
internal sealed class SlurmJob
{
    /// <summary>Within Slurm's default MaxArraySize.</summary>
    public const int MostTasks = 1000;

    /// <summary>Random digits in a job's folder name, which tell apart the jobs of one second.</summary>
    private const int SuffixDigits = 6;

    private const string Remedy =
        "Submit from a login node of the cluster, and check -Partition, -Account and the resources asked for.";

    private readonly string folder;

    private SlurmJob(string id, string folder)
    {
        Id = id;
        this.folder = folder;
    }

    public string Id { get; }

    public static SlurmJob Submit(
        BatchFolder destination,
        IReadOnlyList<BatchInput> acquisitions,
        BatchCommandLine command,
        SlurmOptions options,
        Work work)
    {
        var suffix = Guid.NewGuid().ToString("N").Substring(0, SuffixDigits);
        var folder = destination.State("jobs", Invariant($"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{suffix}"));
        var script = Path.Combine(folder, "job.sh");
        var text = Script(destination, acquisitions, command);
        AtomicFile.Write(script, overwrite: false, Encoding.UTF8.GetBytes(text));

        string[] arguments =
        [
            "--parsable",
            "--job-name=MsiPS",
            $"--array={ArrayRange(acquisitions.Count, options.MostTasksAtOnce)}",
            $"--output={LogPattern(folder)}",
            "--chdir=/",
            .. options.SbatchArguments(),
            script,
        ];
        var answer = ExternalProgram.Run(work, Remedy, "sbatch", arguments);
        return new SlurmJob(ParseJobId(answer), folder);
    }

    /// <summary>The ids of this user's tasks that are waiting or running.</summary>
    public static HashSet<string> ActiveTasks(Work work)
    {
        string[] arguments = ["--noheader", "--array", "--all", $"--user={Environment.UserName}", "--format=%i"];
        var lines = ExternalProgram.Run(work, Remedy, "squeue", arguments).Split('\n');
        return [.. lines.Select(id => id.Trim())];
    }

    public string TaskId(int task) => Invariant($"{Id}_{task}");

    public string LogOf(int task) => Path.Combine(folder, Invariant($"{task}.log"));

    private static string ArrayRange(int taskCount, int? mostAtOnce)
    {
        var range = Invariant($"0-{taskCount - 1}");
        return mostAtOnce is null ? range : Invariant($"{range}%{mostAtOnce}");
    }

    /// <summary>In a log's path Slurm expands %, and drops a backslash along with all expansion.</summary>
    private static string LogPattern(string folder) =>
        folder.Contains('\\') ? "/dev/null" : folder.Replace("%", "%%") + "/%a.log";

    /// <summary>With --parsable, sbatch prints a line "id" or "id;cluster".</summary>
    private static string ParseJobId(string answer)
    {
        var id = Regex.Match(answer, @"^[0-9]+(?=(;.*)?\s*$)", RegexOptions.Multiline);
        if (!id.Success)
        {
            throw new MsiException(
                "SchedulerRefused",
                ErrorKind.InvalidOperation,
                $"sbatch named no job, and said: '{answer.Trim()}'. {Remedy}");
        }

        return id.Value;
    }

    private static string Script(
        BatchFolder destination, IReadOnlyList<BatchInput> acquisitions, BatchCommandLine command)
    {
        var cases = acquisitions.Select((acquisition, task) =>
            Invariant($"{task}) acquisition={BatchCommandLine.ShellWord(acquisition.Source)} ;;"));
        string[] lines =
        [
            "#!/bin/sh",
            "case \"$SLURM_ARRAY_TASK_ID\" in",
            .. cases,
            "esac",

            // The shell outlasts Slurm's first signal, so that PowerShell has time for its last word.
            "trap : TERM",
            $"{command.ShellText} -Acquisition \"$acquisition\"",
            "code=$?",
            "case $code in [012]) exit $code ;; esac",
            $"folder={BatchCommandLine.ShellWord(destination.Path)}",
            "task=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID",
            "cause=\"PowerShell could not start, or died, in task $task of Slurm, with exit code $code.\"",
            ShellNote.Commands,
            "exit $code",
        ];
        return string.Join("\n", lines) + "\n";
    }
}
