using System.Text;
using System.Text.RegularExpressions;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>A service and the timer that starts it. systemd never starts a service that is still running.</summary>
/// <param name="batch">What to run.</param>
/// <param name="folder">Where the two units go.</param>
internal sealed class SystemdUnits(ScheduledBatch batch, string folder)
{
    /// <summary>Below normal, as -LowPriority sets it, so that the instrument's software goes first.</summary>
    private const int Nice = 10;

    /// <summary>The lowest of the best-effort class, which runs from 0 to 7.</summary>
    private const int DiskPriority = 7;

    /// <summary>An interval counts from the end of the last run, so the first run needs a time of its own.</summary>
    private const int FirstRunSeconds = 60;

    private readonly string name = Regex.Replace(batch.Name, "[^A-Za-z0-9_]", "-");

    /// <summary>The system's units for root, and the user's own for anyone else.</summary>
    public static string InstalledFolder =>
        IsRoot ? "/etc/systemd/system" : Path.Combine(UserConfigurationFolder, "systemd/user");

    public string ServicePath => Path.Combine(folder, name + ".service");

    public string TimerPath => Path.Combine(folder, name + ".timer");

    private static bool IsRoot => Environment.UserName == "root";

    private static string UserConfigurationFolder => Environment.GetFolderPath(
        Environment.SpecialFolder.ApplicationData, Environment.SpecialFolderOption.DoNotVerify);

    private string Service => Invariant($"""
        [Unit]
        Description={ScheduledBatch.Description}
        After=remote-fs.target

        [Service]
        Type=oneshot
        ExecStart={batch.Command.SystemdText}
        ExecStopPost=-{NoteDeath.SystemdText}
        TimeoutStartSec={Math.Ceiling(batch.TimeLimit.TotalSeconds)}
        Nice={Nice}
        IOSchedulingPriority={DiskPriority}

        """);

    /// <summary>Only systemd knows why a run ended without one of the entry script's exit codes.</summary>
    private BatchCommandLine NoteDeath => new(
        "/bin/sh",
        [
            "-c",
            "case $EXIT_CODE:$EXIT_STATUS in exited:[012]) exit;; esac; folder=$0; "
            + "cause=\"PowerShell could not start, or died. systemd says $SERVICE_RESULT: $EXIT_CODE $EXIT_STATUS.\"; "
            + ShellNote.Commands,
            batch.Destination,
        ]);

    private string Timer => Invariant($"""
        [Unit]
        Description={ScheduledBatch.Description}

        [Timer]
        {Schedule}

        [Install]
        WantedBy=timers.target

        """);

    private string Schedule => batch.Interval is { } interval
        ? Invariant($"OnActiveSec={FirstRunSeconds}\nOnUnitInactiveSec={Math.Ceiling(interval.TotalSeconds)}")
        : Invariant($"OnCalendar=*-*-* {batch.At:hh\\:mm\\:ss}\nPersistent=true");

    public void Write(bool overwrite)
    {
        AtomicFile.Write(ServicePath, overwrite, Encoding.UTF8.GetBytes(Service));
        AtomicFile.Write(TimerPath, overwrite, Encoding.UTF8.GetBytes(Timer));
    }

    /// <summary>Writes the units and starts the timer. Where no systemd answers, nothing is written.</summary>
    public void Install(bool overwrite, Work work)
    {
        const string remedy = "Register the task where systemd runs, or write its units with -DefinitionPath.";
        string[] scope = IsRoot ? [] : ["--user"];
        void Systemctl(params string[] arguments) =>
            ExternalProgram.Run(work, remedy, "systemctl", [.. scope, .. arguments]);

        Systemctl("show", "--property=Version");
        Write(overwrite);
        Systemctl("daemon-reload");
        Systemctl("enable", "--", name + ".timer");
        Systemctl("restart", "--", name + ".timer");

        if (!IsRoot && !File.Exists("/var/lib/systemd/linger/" + Environment.UserName))
        {
            work.Warn(
                "TimerNeedsLinger",
                "A user's timer runs only while that user is logged on. "
                + "Allow it at all times with: loginctl enable-linger");
        }
    }
}
