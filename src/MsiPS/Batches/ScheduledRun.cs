using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Journals;

namespace MsiPS.Commands;

/// <summary>Serves Invoke-ScheduledBatch.ps1, whose errors nobody sees. It is not meant for other scripts.</summary>
public static class ScheduledRun
{
    /// <summary>Leaves the error that ended a batch in its log, its summary and its index.</summary>
    /// <param name="destination">A full path.</param>
    /// <param name="source">The batch's folder, or the one acquisition of a Slurm task.</param>
    /// <param name="error">What was caught.</param>
    public static void NoteFailure(string destination, string source, ErrorRecord error)
    {
        var work = new Work();
        var folder = new BatchFolder(destination);
        folder.Prepare(work);

        var id = (error.Exception as MsiException)?.ErrorId ?? "BatchNotRun";
        var message = $"The batch could not run. {error.Exception.Message}";
        var outcomes = new Outcomes(folder, new Journal(folder, work), work);
        outcomes.NoteNotRun(source, new MsiException(id, ErrorKind.InvalidOperation, message));
    }
}
