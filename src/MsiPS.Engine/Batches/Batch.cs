using System.Diagnostics;

namespace MsiPS.Engine.Batches;

/// <summary>Analyses one acquisition into an empty folder, and throws an <see cref="MsiException"/> if that fails.</summary>
/// <param name="source">The imzML file.</param>
/// <param name="folder">Where its files go.</param>
/// <param name="log">Takes each warning or message that it gives.</param>
internal delegate void Analysis(string source, string folder, Action<string> log);

/// <summary>Brings the result of each acquisition up to date.</summary>
internal sealed class Batch(BatchFolder destination, BatchSettings settings, Work work)
{
    public static readonly TimeSpan DefaultMinimumAge = TimeSpan.FromMinutes(5);

    public Journal Journal { get; } = new(destination, work);

    public BatchFolder Destination => destination;

    /// <summary>How long both files must have been left alone.</summary>
    public TimeSpan MinimumAge { get; init; } = DefaultMinimumAge;

    /// <summary>Does finished work again.</summary>
    public bool Force { get; init; }

    public string? ScriptPath { get; init; }

    /// <summary>One at which a run died comes last, so that a file that kills the process cannot block the others every night.</summary>
    public IEnumerable<BatchResult> Run(IReadOnlyList<BatchInput> acquisitions, Analysis analyse)
    {
        foreach (var acquisition in acquisitions.OrderBy(each => Claim.IsUnfinished(destination, each)).ToList())
        {
            var result = Judge(acquisition, () => Process(acquisition, analyse))!;
            Report(acquisition, result);
            if (result.Status is BatchStatus.Succeeded or BatchStatus.Failed)
            {
                Journal.WriteSummary();
            }

            yield return result;
        }

        Journal.WriteSummary();
    }

    /// <summary>Null where the acquisition is due; else the row that a run would give without analysing it. Nothing is written.</summary>
    public BatchResult? Inspect(BatchInput acquisition) =>
        Judge(acquisition, () => Inspect(acquisition, Readiness.StateOf(acquisition.Source)));

    /// <summary>Puts a row into the log and the summary, unless another run has the acquisition and will do so.</summary>
    public void Report(BatchInput acquisition, BatchResult result)
    {
        if (result.Status != BatchStatus.Skipped)
        {
            Journal.Log(
                acquisition.Key, $"{result.Status}. {result.Message}{(result.ErrorId is null ? "" : $" [{result.ErrorId}]")}".TrimEnd());
        }

        if (result.ErrorId != Readiness.ClaimedId)
        {
            Journal.Note(acquisition, result);
        }
    }

    public static BatchResult Unfinished(BatchInput acquisition, MsiException reason) => new()
    {
        Source = acquisition.Source,
        Status = Readiness.IsReason(reason) ? BatchStatus.NotReady : BatchStatus.Failed,
        ErrorId = reason.ErrorId,
        Message = reason.Message,
    };

    private static BatchResult? Judge(BatchInput acquisition, Func<BatchResult?> step)
    {
        try
        {
            return step();
        }
        catch (Exception cause) when (cause is MsiException or IOException or UnauthorizedAccessException)
        {
            return Unfinished(acquisition, cause as MsiException ?? SystemFailures.Explain(cause, $"'{acquisition.Source}'"));
        }
    }

    private BatchResult Process(BatchInput acquisition, Analysis analyse)
    {
        var source = acquisition.Source;
        work.Cancellation.ThrowIfCancellationRequested();
        using var claim = Claim.TryTake(destination, acquisition) ?? throw Readiness.Claimed(source);
        var input = Readiness.StateOf(source);
        if (Inspect(acquisition, input) is { } finished)
        {
            return finished;
        }

        var watch = Stopwatch.StartNew();
        var staged = claim.Stage();
        Journal.Log(acquisition.Key, $"Started on '{source}'.");
        try
        {
            analyse(source, staged, text => Journal.Log(acquisition.Key, text));
        }
        catch (MsiException)
        {
            Readiness.CheckUnchanged(source, input);
            throw;
        }

        Readiness.CheckUnchanged(source, input);
        var record = new ResultRecord
        {
            Source = source,
            Input = input,
            Settings = settings,
            Script = ScriptPath,
            Finished = Fingerprint.Timestamp(DateTime.UtcNow),
            Seconds = Math.Round(watch.Elapsed.TotalSeconds, 1),
        };
        JsonFile.Write(Path.Combine(staged, ResultRecord.FileName), record);
        claim.Publish(staged);
        return Done(acquisition, BatchStatus.Succeeded, record);
    }

    private BatchResult? Inspect(BatchInput acquisition, InputState input)
    {
        var folder = destination.ResultOf(acquisition);
        var record = ResultRecord.In(folder);
        if (!Force && record?.Input == input && record.Settings == settings)
        {
            return Done(acquisition, BatchStatus.Skipped, record);
        }

        // The same acquisition may have moved, or be mounted elsewhere; another one of the same name must not take its folder.
        if (record?.Source is { } other && other != acquisition.Source && record.Input != input
            && File.Exists(other) && Readiness.StateOf(other) != input)
        {
            throw new MsiException(
                "ResultFolderTaken",
                ErrorKind.ResourceExists,
                $"'{folder}' holds the result of '{other}', so '{acquisition.Source}' cannot go there. "
                + "Rename one of them, or choose another -Destination.");
        }

        Readiness.CheckSettled(acquisition.Source, MinimumAge);
        Readiness.CheckComplete(acquisition.Source, work);
        return null;
    }

    private BatchResult Done(BatchInput acquisition, BatchStatus status, ResultRecord record) =>
        new() { Source = acquisition.Source, Status = status, Output = destination.ResultOf(acquisition), Seconds = record.Seconds };
}
