using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Scheduling;

namespace MsiPS.Commands;

/// <summary>Runs a batch as a Slurm job array, with one task for each acquisition.</summary>
/// <remarks>
/// <para>
/// It keeps the same records as Invoke-MsiBatch, so submitting again runs only what is missing, and either cmdlet can
/// finish what the other began. The acquisitions, the destination, this module and PowerShell must have the same paths
/// on every node.
/// </para>
/// <para>
/// Without -Wait the acquisitions that are due come back as Submitted. Stopping the wait leaves the tasks running.
/// </para>
/// </remarks>
/// <example>
/// <code>Submit-MsiBatch . results -Matrix DHB -CpuCount 8 -Memory 16GB -TimeLimit 2h -Wait -WhatIf</code>
/// <para>
/// Names the acquisitions that would be submitted. Without -WhatIf it submits them, waits, and gives a row for each.
/// </para>
/// </example>
/// <seealso cref="InvokeMsiBatchCommand"/>
[Cmdlet(VerbsLifecycle.Submit, "MsiBatch", SupportsShouldProcess = true), OutputType(typeof(BatchResult))]
public sealed class SubmitMsiBatchCommand : BatchRunCommand
{
    /// <summary>Waits for the tasks, and gives the rows that a local run would.</summary>
    [Parameter]
    public SwitchParameter Wait { get; set; }

    /// <summary>The partition to run in; the cluster's default without it.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Partition { get; set; }

    /// <summary>The account to charge.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Account { get; set; }

    /// <summary>The wall time to ask for each task, such as 2:00 or 2h.</summary>
    [Parameter, Duration(leastSeconds: 60)]
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>The memory to ask for each task, such as 16GB.</summary>
    [Parameter, ByteCount, ValidateRange(100L << 20, long.MaxValue)]
    public long? Memory { get; set; }

    /// <summary>The cores to ask for each task.</summary>
    [Parameter, ValidateRange(1, 1024)]
    public int? CpuCount { get; set; }

    /// <summary>The most tasks of one job array that run at once.</summary>
    [Parameter, ValidateRange(1, SlurmJob.MostTasks)]
    public int? ThrottleLimit { get; set; }

    /// <summary>Further options for sbatch, such as '--qos=long'.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[]? SbatchArgument { get; set; }

    /// <summary>The PowerShell that the nodes run; by default this one.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? PowerShellPath { get; set; }

    private protected override string Action => "Submit to Slurm";

    private protected override IEnumerable<BatchResult> Run(Batch batch, List<BatchInput> acquisitions, Work work)
    {
        var shell = PowerShellPath is null
            ? Installation.PowerShell(this)
            : new BatchCommandLine(FullPath(PowerShellPath), []);
        var command = CommandLine(shell, Installation.EntryScript, FullPath);
        if (Force)
        {
            command = command.With("-Force");
        }

        var options = new SlurmOptions
        {
            Partition = Partition,
            Account = Account,
            TimeLimit = TimeLimit,
            MemoryBytes = Memory,
            CpuCount = CpuCount,
            MostTasksAtOnce = ThrottleLimit,
            OtherArguments = SbatchArgument ?? [],
        };
        return new SlurmBatch(batch, command, options, work).Run(acquisitions, Wait);
    }
}
