namespace MsiPS.Commands;

/// <summary>
/// Registers a task through Windows' own Register-ScheduledTask, which keeps a password off any command line.
/// </summary>
internal static class WindowsTasks
{
    public static void Register(string name, string xml, PSCredential? credential, bool replace)
    {
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell.AddCommand("Register-ScheduledTask")
            .AddParameter("TaskName", name)
            .AddParameter("Xml", xml)
            .AddParameter("Force", replace)
            .AddParameter("ErrorAction", "Stop");
        if (credential is not null)
        {
            shell.AddParameter("User", credential.UserName);
            shell.AddParameter("Password", credential.GetNetworkCredential().Password);
        }

        try
        {
            shell.Invoke();
        }
        catch (RuntimeException cause) when (cause is not PipelineStoppedException)
        {
            throw new MsiException(
                "SchedulerRefused",
                ErrorKind.InvalidOperation,
                $"Task Scheduler refused '{name}': {cause.Message.Trim().TrimEnd('.')}. "
                + "Use an elevated prompt, and -Force to replace a task of that name.",
                cause);
        }
    }
}
