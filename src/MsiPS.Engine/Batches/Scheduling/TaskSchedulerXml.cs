using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>A task definition in version 1.3 of the Task Scheduler schema.</summary>
internal static class TaskSchedulerXml
{
    /// <summary>The schema's limit for a path, in characters.</summary>
    private const int LongestCommand = 260;

    private static readonly XNamespace Schema = "http://schemas.microsoft.com/windows/2004/02/mit/task";

    /// <param name="batch">What to run.</param>
    /// <param name="user">Null leaves the account to whoever imports the task.</param>
    /// <param name="hasPassword">
    /// Without a stored password (S4U) the task runs while nobody is logged on, but cannot reach network shares.
    /// </param>
    public static string Write(ScheduledBatch batch, string? user, bool hasPassword)
    {
        CheckWritable(batch.Command);
        var task = Element(
            "Task",
            new XAttribute("version", "1.3"),
            Element("RegistrationInfo", Element("Description", ScheduledBatch.Description)),
            Element("Triggers", Trigger(batch)),
            Element("Principals", Principal(user, hasPassword)),
            Settings(batch.TimeLimit),
            Element("Actions", new XAttribute("Context", "Author"), Exec(batch.Command)));
        return "<?xml version=\"1.0\" encoding=\"UTF-16\"?>" + Environment.NewLine + task + Environment.NewLine;
    }

    /// <summary>UTF-16 with a byte-order mark, as Task Scheduler itself exports.</summary>
    public static byte[] FileBytes(string xml) =>
        [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(xml)];

    /// <summary>Warns of paths that work at a prompt and not in a task.</summary>
    public static void CheckPaths(IReadOnlyList<string> paths, bool hasPassword, Work work)
    {
        var mapped = paths.Where(MayBeMapped).ToList();
        if (mapped.Count > 0)
        {
            work.Warn(
                "MappedDrive",
                $"A task does not see mapped drives, and {Prose.Quoted(mapped)} may be on one. "
                + "Give the share's own path, as in \\\\server\\share\\data.");
        }

        var shares = paths.Where(path => path.StartsWith(@"\\", StringComparison.Ordinal)).ToList();
        if (shares.Count > 0 && !hasPassword)
        {
            work.Warn(
                "ShareNeedsCredential",
                $"A task without a stored password cannot reach {Prose.Quoted(shares)}. Give -Credential.");
        }
    }

    private static bool MayBeMapped(string path)
    {
        if (!Regex.IsMatch(path, "^[A-Za-z]:"))
        {
            return false;
        }

        var letter = path.Substring(0, 1);
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
        {
            return new DriveInfo(letter).DriveType is DriveType.Network or DriveType.NoRootDirectory;
        }

        // The task is for another computer, whose drives are unknown.
        return letter is not ("C" or "c");
    }

    private static void CheckWritable(BatchCommandLine command)
    {
        if (FindUnwritable(command) is { } word)
        {
            throw new MsiException(
                "PathNotSchedulable",
                ErrorKind.InvalidArgument,
                $"Task Scheduler cannot pass '{word}' on: "
                + "it is too long, or holds a control character or a %NAME% that would be expanded. Rename it.");
        }
    }

    private static string? FindUnwritable(BatchCommandLine command)
    {
        if (command.Program.Length > LongestCommand)
        {
            return command.Program;
        }

        var words = command.Arguments.Prepend(command.Program);
        return words.FirstOrDefault(word => word.Any(char.IsControl) || NamesVariable(word));
    }

    /// <summary>Task Scheduler replaces %NAME% by an environment variable, and has no way to escape it.</summary>
    private static bool NamesVariable(string word)
    {
        var names = Regex.Matches(word, "(?<=%)[^%=]+(?=%)").Cast<Match>();
        return names.Any(name => Environment.GetEnvironmentVariable(name.Value) is not null);
    }

    private static XElement Trigger(ScheduledBatch batch)
    {
        if (batch.Interval is { } interval)
        {
            var repetition = Element("Repetition", Element("Interval", Duration(interval)));
            return Element("TimeTrigger", StartToday(TimeSpan.Zero), repetition);
        }

        var daily = Element("ScheduleByDay", Element("DaysInterval", 1));
        return Element("CalendarTrigger", StartToday(batch.At), daily);
    }

    private static XElement StartToday(TimeSpan timeOfDay) =>
        Element("StartBoundary", Invariant($"{DateTime.Today + timeOfDay:s}"));

    private static XElement Principal(string? user, bool hasPassword) => Element(
        "Principal",
        new XAttribute("id", "Author"),
        user is null ? null : Element("UserId", user),
        Element("LogonType", hasPassword ? "Password" : "S4U"),
        Element("RunLevel", "LeastPrivilege"));

    private static XElement Settings(TimeSpan timeLimit) => Element(
        "Settings",
        Element("MultipleInstancesPolicy", "IgnoreNew"),
        Element("DisallowStartIfOnBatteries", false),
        Element("StopIfGoingOnBatteries", false),
        Element("AllowHardTerminate", true),
        Element("StartWhenAvailable", true),
        Element("ExecutionTimeLimit", Duration(timeLimit)));

    private static XElement Exec(BatchCommandLine command) =>
        Element("Exec", Element("Command", command.Program), Element("Arguments", command.WindowsArguments));

    private static string Duration(TimeSpan span)
    {
        var inWholeSeconds = TimeSpan.FromSeconds(Math.Ceiling(span.TotalSeconds));
        return XmlConvert.ToString(inWholeSeconds);
    }

    private static XElement Element(string name, params object?[] content) => new(Schema + name, content);
}
