using MsiPS.Engine.Batches;

namespace MsiPS.Commands;

/// <summary>Runs the standard analysis, or your own script, for each finished acquisition under a folder.</summary>
/// <remarks>
/// <para>
/// Each acquisition gets a result folder, which appears whole or not at all. Finished work is skipped unless its input
/// or the settings have changed. An acquisition that is locked, has changed lately, or has too short an ibd is
/// NotReady, and the next run tries it again.
/// </para>
/// <para>
/// Succeeded says that there is a result, and Quality how far to trust it: Pass, Warn or Fail, with the reasons in
/// Warnings. A broken copy fails. The destination's index.html shows every verdict, and the instrument's course.
/// </para>
/// <para>
/// One failure does not stop the rest, and never destroys an earlier result or a file of your own. Runs at the same
/// time share the work, and what a killed run left is cleared away by the next.
/// </para>
/// </remarks>
/// <example>
/// <code>Invoke-MsiBatch . results -Matrix DHB -MinimumAge 0</code>
/// <para>Analyses every acquisition under the current folder, however new it is.</para>
/// </example>
/// <example>
/// <code>
/// Set-Content ions.ps1 'param($Path, $Destination)
/// Import-MsiImzml -LiteralPath $Path | Get-MsiIon | Export-MsiCsv "$Destination/ions.csv"'
/// Invoke-MsiBatch . results -ScriptPath ions.ps1 -MinimumAge 0
/// </code>
/// <para>Runs a script of your own for each acquisition.</para>
/// </example>
/// <example>
/// <code>
/// Set-Content sheet.csv 'Acquisition,Matrix,Regions', '*,CHCA,', 'section,DHB,section.regions.csv'
/// Invoke-MsiBatch . results -SampleSheet sheet.csv -MinimumAge 0 -WhatIf
/// </code>
/// <para>Names what is due if one acquisition has a matrix and regions of its own, and all others have CHCA.</para>
/// </example>
/// <seealso cref="RegisterMsiBatchTaskCommand"/>
/// <seealso cref="SubmitMsiBatchCommand"/>
[Cmdlet(VerbsLifecycle.Invoke, "MsiBatch", SupportsShouldProcess = true), OutputType(typeof(BatchResult))]
public sealed class InvokeMsiBatchCommand : BatchRunCommand
{
    /// <summary>
    /// Lets other programs, such as the instrument's, go first. Outside Windows, the process keeps the low priority
    /// unless it is root's.
    /// </summary>
    [Parameter]
    public SwitchParameter LowPriority { get; set; }

    /// <summary>
    /// The most threads that each step of an analysis uses; all cores by default. The results do not depend on it.
    /// </summary>
    [Parameter, ValidateRange(1, 1024)]
    public int? ThrottleLimit { get; set; }

    private protected override string Action => "Analyse";

    private protected override IEnumerable<BatchResult> Run(Batch batch, List<BatchInput> acquisitions, Work work)
    {
        using var priority = LowPriority ? new LowPriority() : null;
        var runner = new AnalysisRunner(Analysis, ThrottleLimit, MatrixMemoryLimit, work);
        foreach (var result in batch.Run(acquisitions, runner.Run))
        {
            yield return result;
        }
    }
}
