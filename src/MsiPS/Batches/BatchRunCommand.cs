using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Finding;
using MsiPS.Engine.Batches.Sheets;

namespace MsiPS.Commands;

/// <summary>A cmdlet that runs a batch now, and gives a row for each acquisition.</summary>
public abstract class BatchRunCommand : BatchCommand
{
    /// <summary>How many of the acquisitions that are due -WhatIf names, so that its line stays readable.</summary>
    private const int MostNamed = 100;

    private readonly List<BatchResult> failures = [];

    /// <summary>Only these acquisitions, peak tables or .npz files, by their full paths or those below -Path.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Acquisition { get; set; }

    /// <summary>Analyses finished acquisitions again. An earlier result is replaced only by a whole new one.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected AnalysisScript Analysis { get; private set; } = null!;

    /// <summary>What -WhatIf says would happen to an acquisition.</summary>
    private protected abstract string Action { get; }

    private bool IsDryRun => LanguagePrimitives.IsTrue(
        IsBound("WhatIf") ? MyInvocation.BoundParameters["WhatIf"] : GetVariableValue("WhatIfPreference"));

    /// <summary>
    /// Failures become errors only after the last row, so that -ErrorAction Stop does not leave the other acquisitions
    /// undone.
    /// </summary>
    protected sealed override void EndProcessing()
    {
        Emit(Path, work => Results(work).Select(NoteFailure), isTerminating: true);
        foreach (var failure in failures)
        {
            var message = $"'{failure.Dataset}' failed. {failure.Message}";
            Run(failure.Source, _ => throw new MsiException("AcquisitionFailed", ErrorKind.InvalidData, message));
        }
    }

    private protected override void Prepare()
    {
        base.Prepare();
        Analysis = Script();
    }

    private protected abstract IEnumerable<BatchResult> Run(Batch batch, List<BatchInput> acquisitions, Work work);

    private IEnumerable<BatchResult> Results(Work work)
    {
        var destination = new BatchFolder(FullPath(Destination));
        var sheet = ReadSheet(work);
        var plan = new BatchPlan(Defaults, sheet, Analysis.UsersScript);
        var batch = new Batch(destination, plan, MinimumAge, Force, work);

        var acquisitions = Find(destination, sheet, work);
        var target = IsDryRun ? DescribeDue(batch, acquisitions) : FullPath(Path);
        if (!ShouldProcess(target, Action))
        {
            return [];
        }

        batch.Start(acquisitions, wholeFolder: Acquisition is null ? FullPath(Path) : null);
        return Run(batch, acquisitions, work);
    }

    private List<BatchInput> Find(BatchFolder destination, SettingsSheet? sheet, Work work)
    {
        var inputs = new BatchInputs(FullPath(Path), destination, work)
        {
            MinimumAge = MinimumAge,
            ChooseTables = sheet is null ? null : sheet.ChooseTables,
            ScriptForImzmlOnly = Analysis.ReadsOnlyImzml ? Analysis.Path : null,
        };
        if (Acquisition is not null)
        {
            return inputs.Named(Acquisition);
        }

        var all = inputs.All();
        sheet?.WarnOfUnusedRows(all, work);
        return all;
    }

    private static string DescribeDue(Batch batch, List<BatchInput> acquisitions)
    {
        var due = acquisitions.FindAll(batch.IsDue);
        return Prose.Quoted(due.Select(acquisition => acquisition.Source).DefaultIfEmpty("nothing"), MostNamed);
    }

    private BatchResult NoteFailure(BatchResult result)
    {
        if (result.Status == BatchStatus.Failed)
        {
            failures.Add(result);
        }

        return result;
    }
}
