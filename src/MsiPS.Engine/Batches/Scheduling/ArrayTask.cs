using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>The task of a Slurm job array that analyses one acquisition.</summary>
/// <param name="Acquisition">What it analyses.</param>
/// <param name="Id">As squeue gives it.</param>
/// <param name="Log">The path of its output.</param>
internal sealed record ArrayTask(BatchInput Acquisition, string Id, string Log)
{
    /// <summary>Slurm and the shell give their reasons last, in a line or two.</summary>
    private const int QuotedBytes = 400;

    public MsiException Died() => new(
        "SlurmTaskDied",
        ErrorKind.ResourceUnavailable,
        $"{Fate()} It may have been cancelled or have run out of time or memory: see '{Log}', and submit again.");

    /// <summary>Whole sentences about a task that left no row.</summary>
    public string Fate()
    {
        var lastWords = ReadEndOfLog() is { Length: > 0 } end ? $" Its log ends with: {end.TrimEnd('.')}." : "";
        return $"Slurm's task {Id} for '{Acquisition.Source}' ended without a result.{lastWords}";
    }

    private string ReadEndOfLog()
    {
        try
        {
            using var reader = new StreamReader(InputFile.Open(Log));
            reader.BaseStream.Position = Math.Max(0, reader.BaseStream.Length - QuotedBytes);
            return reader.ReadToEnd().Trim().Replace('\n', ' ');
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            // A task that never started has no log.
            return "";
        }
    }
}
