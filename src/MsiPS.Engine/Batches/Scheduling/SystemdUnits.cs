using System.Text;
using System.Text.RegularExpressions;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>A service and the timer that starts it. systemd never starts a service that is still running.</summary>
/// <param name="batch">What to run.</param>
/// <param name="folder">Where the two units go.</param>
internal sealed class SystemdUnits(ScheduledBatch batch, string folder)
{
    private readonly string name = Regex.Replace(batch.Name, "[^A-Za-z0-9_]", "-");

    public static bool IsRoot => Environment.UserName == "root";

    /// <summary>The system's units for root, and the user's own for anyone else.</summary>
    public static string InstalledFolder => IsRoot
        ? "/etc/systemd/system"
        : Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "systemd/user");

    public string ServicePath => Path.Combine(folder, name + ".service");

    public string TimerPath => Path.Combine(folder, name + ".timer");

    private string Service => Invariant($"""
        [Unit]
        Description={ScheduledBatch.Description}
        After=remote-fs.target

        [Service]
        Type=oneshot
        ExecStart={batch.Command.SystemdText}
        TimeoutStartSec={Math.Ceiling(batch.TimeLimit.TotalSeconds)}
        Nice=10
        IOSchedulingPriority=7

        """);

    private string Timer => Invariant($"""
        [Unit]
        Description={ScheduledBatch.Description}

        [Timer]
        {Schedule}

        [Install]
        WantedBy=timers.target

        """);

    private string Schedule => batch.Interval is { } interval
        ? Invariant($"OnActiveSec=60\nOnUnitInactiveSec={Math.Ceiling(interval.TotalSeconds)}")
        : Invariant($"OnCalendar=*-*-* {batch.At:hh\\:mm\\:ss}\nPersistent=true");

    public void Write(bool overwrite)
    {
        foreach (var (path, text) in new[] { (ServicePath, Service), (TimerPath, Timer) })
        {
            AtomicFile.Write(path, overwrite, Encoding.UTF8.GetBytes(text));
        }
    }

    /// <summary>Writes the units and starts the timer. Where no systemd answers, nothing is written.</summary>
    public void Install(bool overwrite, Work work)
    {
        const string remedy = "Register the task where systemd runs, or write its units with -DefinitionPath.";
        string[] scope = IsRoot ? [] : ["--user"];
        void Systemctl(params string[] arguments) => ExternalProgram.Run(work, remedy, "systemctl", [.. scope, .. arguments]);

        Systemctl("show", "--property=Version");
        Write(overwrite);
        Systemctl("daemon-reload");
        Systemctl("enable", "--", name + ".timer");
        Systemctl("restart", "--", name + ".timer");
        if (!IsRoot && !File.Exists("/var/lib/systemd/linger/" + Environment.UserName))
        {
            work.Warn(
                "TimerNeedsLinger",
                "A user's timer runs only while that user is logged on. Allow it at all times with: loginctl enable-linger");
        }
    }
}
