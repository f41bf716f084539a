namespace MsiPS;

/// <summary>What starts a batch at set times.</summary>
public enum Scheduler
{
    /// <summary>The Windows Task Scheduler.</summary>
    TaskScheduler,

    /// <summary>A systemd timer, on Linux.</summary>
    Systemd,
}
