using System.Text.RegularExpressions;
using MsiPS.Engine.Batches.Finding;
using MsiPS.Engine.Batches.Scheduling;
using MsiPS.Engine.Storage;

namespace MsiPS.Commands;

/// <summary>
/// Registers a task that runs a batch every night: in Task Scheduler on Windows, as a systemd timer on Linux.
/// </summary>
/// <remarks>
/// <para>
/// The task names PowerShell, this module and both folders by their full paths, so it needs no profile and no working
/// directory. It runs at low priority, has a time limit, and never overlaps itself. A run that was missed while the
/// computer was off is made up.
/// </para>
/// <para>
/// On Windows, register it from an elevated prompt. It then runs whether or not anyone is logged on. It sees no mapped
/// drives, and reaches network shares only with -Credential.
/// </para>
/// </remarks>
/// <example>
/// <code>Register-MsiBatchTask . results -Matrix DHB -At 23:30 -WhatIf</code>
/// <para>Shows the task that would run at half past eleven every night.</para>
/// </example>
/// <example>
/// <code>
/// $otherPc = @{ Scheduler = 'TaskScheduler'; ModulePath = 'C:\MsiPS' }
/// Register-MsiBatchTask C:\Data C:\Results -Interval 1h -DefinitionPath task.xml @otherPc
/// </code>
/// <para>Writes the definition of an hourly task, to be imported on another PC, and registers nothing.</para>
/// </example>
/// <seealso cref="InvokeMsiBatchCommand"/>
[Cmdlet(VerbsLifecycle.Register, "MsiBatchTask", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class RegisterMsiBatchTaskCommand : BatchCommand
{
    /// <summary>The task's name, from which the systemd units take theirs.</summary>
    [Parameter, Alias("Name"), ValidatePattern(@"^\w[\w .,()&+-]{0,99}(?<![ .])$")]
    public string TaskName { get; set; } = "MsiPS-batch";

    /// <summary>The local time of the daily run, such as 23:30 or 2am.</summary>
    [Parameter, TimeOfDay]
    public TimeSpan At { get; set; } = TimeSpan.FromHours(2);

    /// <summary>Runs this often, all day, in place of once at -At: such as 0:30 or 1h.</summary>
    [Parameter, Duration(leastSeconds: 60, mostDays: 31)]
    public TimeSpan? Interval { get; set; }

    /// <summary>
    /// The longest that one run may take. What it has finished by then is kept, and the next run goes on.
    /// </summary>
    [Parameter, Duration(leastSeconds: 60)]
    public TimeSpan TimeLimit { get; set; } = TimeSpan.FromHours(12);

    /// <summary>The scheduler; by default this computer's own. The other one needs -DefinitionPath.</summary>
    [Parameter]
    public Scheduler? Scheduler { get; set; }

    /// <summary>
    /// Writes the definition here and registers nothing: an XML file for Task Scheduler, or a folder for the two
    /// systemd units.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? DefinitionPath { get; set; }

    /// <summary>
    /// The Windows account that the task runs as; by default yours. Its password goes to Task Scheduler, and into no
    /// file.
    /// </summary>
    [Parameter, Credential, ValidateNotNull]
    public PSCredential? Credential { get; set; }

    /// <summary>The PowerShell that the task runs; by default this one.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? PowerShellPath { get; set; }

    /// <summary>The folder of the MsiPS that the task runs; by default this one's.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? ModulePath { get; set; }

    /// <summary>Replaces a task of the same name, or a definition file that exists.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Returns the files that were written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private bool IsForWindows =>
        Scheduler is null ? WindowsFiles.IsWindows : Scheduler == MsiPS.Scheduler.TaskScheduler;

    /// <inheritdoc/>
    protected override void EndProcessing() => Emit(TaskName, Register, isTerminating: true);

    private protected override void Prepare()
    {
        base.Prepare();
        RefuseTogether(nameof(At), nameof(Interval));

        var registersOnOtherSystem = IsForWindows != WindowsFiles.IsWindows && DefinitionPath is null;
        var hasUselessCredential = Credential is not null && !IsForWindows;
        if (registersOnOtherSystem || hasUselessCredential)
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                "Another system's scheduler needs -DefinitionPath, and -Credential is for Task Scheduler alone.");
        }

        // A definition may be meant for another computer, which has the files that this one lacks.
        if (DefinitionPath is null)
        {
            BatchInputs.CheckFolder(FullPath(Path));
            Script();
            ReadSheet(NewWork());
        }
    }

    private IEnumerable<object> Register(Work work)
    {
        var shell = Shell();
        var lastingShell = shell with { Program = StorePowerShell.Avoid(shell.Program, work) };
        var command = CommandLine(lastingShell, EntryScript(), Resolve).With("-LowPriority");
        var batch = new ScheduledBatch(TaskName, command, Resolve(Destination), At, Interval, TimeLimit);
        var files = IsForWindows ? RegisterTask(batch, work) : RegisterTimer(batch, work);
        return PassThru ? Items(files) : [];
    }

    private BatchCommandLine Shell()
    {
        if (PowerShellPath is not null)
        {
            return new(Resolve(PowerShellPath), []);
        }

        // For another PC, the one PowerShell that every Windows has.
        var isForOtherPc = IsForWindows && !WindowsFiles.IsWindows;
        return isForOtherPc ? new(StorePowerShell.WindowsPowerShell, []) : Installation.PowerShell(this);
    }

    private string EntryScript()
    {
        if (ModulePath is null)
        {
            return Installation.EntryScript;
        }

        var separator = IsForWindows ? '\\' : '/';
        return Resolve(ModulePath).TrimEnd('\\', '/') + separator + Installation.EntryScriptName;
    }

    /// <summary>In a definition, a path that is already a full one on the task's own system stays as it is.</summary>
    private string Resolve(string path)
    {
        var fullPathStart = IsForWindows ? @"^([A-Za-z]:\\|\\\\)" : "^/";
        return DefinitionPath is not null && Regex.IsMatch(path, fullPathStart) ? path : FullPath(path);
    }

    /// <summary>The files that were written.</summary>
    private string[] RegisterTask(ScheduledBatch batch, Work work)
    {
        // A definition leaves the account to whoever imports it.
        var defaultUser = DefinitionPath is null ? $"{Environment.UserDomainName}\\{Environment.UserName}" : null;
        var hasPassword = Credential is not null;
        var command = batch.Command;
        var xml = TaskSchedulerXml.Write(batch, Credential?.UserName ?? defaultUser, hasPassword);
        TaskSchedulerXml.CheckPaths([command.Program, .. command.Arguments], hasPassword, work);
        if (DefinitionPath is not null)
        {
            return WriteTaskDefinition(xml, FullPath(DefinitionPath));
        }

        if (ShouldProcess($"{TaskName}: {command.Program} {command.WindowsArguments}", "Register scheduled task"))
        {
            WindowsTasks.Register(TaskName, xml, Credential, Force);
        }

        return [];
    }

    private string[] WriteTaskDefinition(string xml, string fileOrFolder)
    {
        var path = new OneMatrixTarget(fileOrFolder, ".xml").For(TaskName);
        AtomicFile.CheckTarget(path, Force);
        if (!ShouldProcess(path, "Write task definition"))
        {
            return [];
        }

        AtomicFile.Write(path, Force, TaskSchedulerXml.FileBytes(xml));
        return [path];
    }

    /// <summary>The files that were written.</summary>
    private string[] RegisterTimer(ScheduledBatch batch, Work work)
    {
        var folder = DefinitionPath is null ? SystemdUnits.InstalledFolder : FullPath(DefinitionPath);
        var units = new SystemdUnits(batch, folder);
        string[] paths = [units.ServicePath, units.TimerPath];
        Array.ForEach(paths, path => AtomicFile.CheckTarget(path, Force));

        var action = DefinitionPath is null ? "Register systemd timer" : "Write systemd units";
        if (!ShouldProcess($"{units.TimerPath}: {batch.Command.SystemdText}", action))
        {
            return [];
        }

        if (DefinitionPath is null)
        {
            units.Install(Force, work);
        }
        else
        {
            units.Write(Force);
        }

        return paths;
    }
}
