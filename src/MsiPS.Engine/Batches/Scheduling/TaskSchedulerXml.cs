using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>A task definition in version 1.3 of the Task Scheduler schema.</summary>
internal static class TaskSchedulerXml
{
    private const int LongestCommand = 260;

    private static readonly XNamespace Task = "http://schemas.microsoft.com/windows/2004/02/mit/task";

    /// <param name="batch">What to run.</param>
    /// <param name="user">Null leaves the account to whoever imports the task.</param>
    /// <param name="hasPassword">Without a stored password (S4U) the task runs while nobody is logged on, but cannot reach network
    /// shares.</param>
    public static string Write(ScheduledBatch batch, string? user, bool hasPassword)
    {
        CheckWritable(batch.Command);
        var task = Element(
            "Task",
            new XAttribute("version", "1.3"),
            Element("RegistrationInfo", Element("Description", ScheduledBatch.Description)),
            Element("Triggers", Trigger(batch)),
            Element("Principals", Element(
                "Principal",
                new XAttribute("id", "Author"),
                user is null ? null : Element("UserId", user),
                Element("LogonType", hasPassword ? "Password" : "S4U"),
                Element("RunLevel", "LeastPrivilege"))),
            Element(
                "Settings",
                Element("MultipleInstancesPolicy", "IgnoreNew"),
                Element("DisallowStartIfOnBatteries", false),
                Element("StopIfGoingOnBatteries", false),
                Element("AllowHardTerminate", true),
                Element("StartWhenAvailable", true),
                Element("ExecutionTimeLimit", Duration(batch.TimeLimit))),
            Element("Actions", new XAttribute("Context", "Author"), Element(
                "Exec", Element("Command", batch.Command.Program), Element("Arguments", batch.Command.WindowsArguments))));
        return "<?xml version=\"1.0\" encoding=\"UTF-16\"?>" + Environment.NewLine + task + Environment.NewLine;
    }

    /// <summary>UTF-16 with a byte-order mark, as Task Scheduler itself exports.</summary>
    public static byte[] FileBytes(string xml) => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(xml)];

    /// <summary>Warns of paths that work at a prompt and not in a task.</summary>
    public static void CheckPaths(IReadOnlyList<string> paths, bool hasPassword, Work work)
    {
        if (paths.Where(MayBeMapped).ToList() is [_, ..] mapped)
        {
            work.Warn(
                "MappedDrive",
                $"A task does not see mapped drives, and {Prose.Quoted(mapped)} may be on one. "
                + "Give the share's own path, as in \\\\server\\share\\data.");
        }

        if (!hasPassword && paths.Where(path => path.StartsWith(@"\\", StringComparison.Ordinal)).ToList() is [_, ..] shares)
        {
            work.Warn("ShareNeedsCredential", $"A task without a stored password cannot reach {Prose.Quoted(shares)}. Give -Credential.");
        }
    }

    /// <summary>For another computer's task the drives are unknown, so any but C: may be.</summary>
    private static bool MayBeMapped(string path) => Regex.IsMatch(path, "^[A-Za-z]:") && (RuntimeInformation.IsOSPlatform(OSPlatform.Windows)
        ? new DriveInfo(path.Substring(0, 1)).DriveType is DriveType.Network or DriveType.NoRootDirectory
        : path[0] is not ('C' or 'c'));

    /// <summary>Task Scheduler replaces %NAME% by an environment variable, and has no way to escape it.</summary>
    private static void CheckWritable(BatchCommandLine command)
    {
        static bool NamesVariable(string word) =>
            Regex.Matches(word, "(?<=%)[^%=]+(?=%)").Cast<Match>().Any(name => Environment.GetEnvironmentVariable(name.Value) is not null);

        var unusable = command.Program.Length > LongestCommand
            ? command.Program
            : command.Arguments.Prepend(command.Program).FirstOrDefault(word => word.Any(char.IsControl) || NamesVariable(word));
        if (unusable is not null)
        {
            throw new MsiException(
                "PathNotSchedulable",
                ErrorKind.InvalidArgument,
                $"Task Scheduler cannot pass '{unusable}' on: "
                + "it is too long, or holds a control character or a %NAME% that would be expanded. Rename it.");
        }
    }

    private static XElement Trigger(ScheduledBatch batch)
    {
        static XElement Start(TimeSpan time) => Element("StartBoundary", Invariant($"{DateTime.Today + time:s}"));
        return batch.Interval is { } interval
            ? Element("TimeTrigger", Start(TimeSpan.Zero), Element("Repetition", Element("Interval", Duration(interval))))
            : Element("CalendarTrigger", Start(batch.At), Element("ScheduleByDay", Element("DaysInterval", 1)));
    }

    private static string Duration(TimeSpan span) => XmlConvert.ToString(TimeSpan.FromSeconds(Math.Ceiling(span.TotalSeconds)));

    private static XElement Element(string name, params object?[] content) => new(Task + name, content);
}
