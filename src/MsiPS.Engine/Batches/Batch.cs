using System.Diagnostics;
using MsiPS.Engine.Formats;

namespace MsiPS.Engine.Batches;

/// <summary>Analyses one acquisition into an empty folder, or throws an <see cref="MsiException"/>.</summary>
/// <param name="source">The acquisition's main path.</param>
/// <param name="folder">Where its files go.</param>
/// <param name="log">Takes each warning or message that it gives.</param>
internal delegate void Analysis(string source, string folder, Action<string> log);

/// <summary>Brings the result of each acquisition up to date.</summary>
internal sealed class Batch(BatchFolder destination, BatchSettings settings, Work work)
{
    /// <summary>Less risks taking a pause in an export or a copy for its end; more delays every result.</summary>
    public static readonly TimeSpan DefaultMinimumAge = TimeSpan.FromMinutes(5);

    public Journal Journal { get; } = new(destination, work);

    public BatchFolder Destination => destination;

    /// <summary>How long all of an acquisition's files must have been left alone.</summary>
    public TimeSpan MinimumAge { get; init; } = DefaultMinimumAge;

    /// <summary>Does finished work again.</summary>
    public bool Force { get; init; }

    public string? ScriptPath { get; init; }

    /// <summary>Analyses those that are due, and gives a row for each acquisition.</summary>
    public IEnumerable<BatchResult> Run(IReadOnlyList<BatchInput> acquisitions, Analysis analyse)
    {
        // One at which a run died comes last, so that a file that kills the process cannot block the rest every night.
        var inOrder = acquisitions.OrderBy(each => Claim.IsUnfinished(destination, each)).ToList();
        foreach (var acquisition in inOrder)
        {
            var result = RowOrFailure(acquisition, () => Process(acquisition, analyse))!;
            Report(acquisition, result);
            if (result.Status is BatchStatus.Succeeded or BatchStatus.Failed)
            {
                Journal.WriteSummary();
            }

            yield return result;
        }

        Journal.WriteSummary();
    }

    /// <summary>
    /// Null where the acquisition is due; else the row that a run would give without analysing it. Nothing is written.
    /// </summary>
    public BatchResult? Inspect(BatchInput acquisition) =>
        RowOrFailure(acquisition, () => RowUnlessDue(acquisition, Readiness.StateOf(acquisition.Files)));

    /// <summary>Puts a row into the log and the summary.</summary>
    public void Report(BatchInput acquisition, BatchResult result)
    {
        if (result.Status != BatchStatus.Skipped)
        {
            var errorId = result.ErrorId is null ? "" : $" [{result.ErrorId}]";
            Journal.Log(acquisition.Key, $"{result.Status}. {result.Message}{errorId}".TrimEnd());
        }

        // Where another run has the acquisition, the summary gets that run's row.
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

    /// <summary>Turns one acquisition's failure into its row, so that the others go on.</summary>
    private static BatchResult? RowOrFailure(BatchInput acquisition, Func<BatchResult?> step)
    {
        try
        {
            return step();
        }
        catch (MsiException failure)
        {
            return Unfinished(acquisition, failure);
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            return Unfinished(acquisition, SystemFailures.Explain(cause, $"'{acquisition.Source}'"));
        }
    }

    /// <summary>
    /// The same acquisition may have moved, or be mounted elsewhere; another one of the same name must not take its
    /// folder.
    /// </summary>
    private static bool IsOfOtherAcquisition(ResultRecord record, BatchInput acquisition, InputState input)
    {
        if (record.Source is null || record.Source == acquisition.Source || input.Matches(record.Input))
        {
            return false;
        }

        var recorded = AcquisitionFormats.Recognize(record.Source);
        return recorded is { Exists: true } && !input.Matches(Readiness.StateOf(recorded));
    }

    private BatchResult Process(BatchInput acquisition, Analysis analyse)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        using var claim = Claim.TryTake(destination, acquisition) ?? throw Readiness.Claimed(acquisition.Source);
        var input = Readiness.StateOf(acquisition.Files);
        if (RowUnlessDue(acquisition, input) is { } skipped)
        {
            return skipped;
        }

        var watch = Stopwatch.StartNew();
        var staged = claim.Stage();
        AnalyseUnchanged(acquisition, input, staged, analyse);

        var record = new ResultRecord
        {
            Source = acquisition.Source,
            Input = input,
            Settings = settings,
            Script = ScriptPath,
            Finished = Fingerprint.Timestamp(DateTime.UtcNow),
            Seconds = Math.Round(watch.Elapsed.TotalSeconds, 1),
        };
        JsonFile.Write(Path.Combine(staged, ResultRecord.FileName), record);
        claim.Publish(staged);
        return Finished(acquisition, BatchStatus.Succeeded, record);
    }

    private void AnalyseUnchanged(BatchInput acquisition, InputState input, string staged, Analysis analyse)
    {
        Journal.Log(acquisition.Key, $"Started on '{acquisition.Source}'.");
        try
        {
            analyse(acquisition.Source, staged, text => Journal.Log(acquisition.Key, text));
        }
        catch (MsiException)
        {
            // An input that changed meanwhile may be the cause, and then it is only not ready.
            Readiness.CheckUnchanged(acquisition.Files, input);
            throw;
        }

        Readiness.CheckUnchanged(acquisition.Files, input);
    }

    /// <summary>The row of finished work, or null for work that is due. It throws where work cannot start.</summary>
    private BatchResult? RowUnlessDue(BatchInput acquisition, InputState input)
    {
        var folder = destination.ResultOf(acquisition);
        if (ResultRecord.In(folder) is { } record)
        {
            var isUpToDate = input.Matches(record.Input) && record.Settings == settings;
            if (isUpToDate && !Force)
            {
                return Finished(acquisition, BatchStatus.Skipped, record);
            }

            if (IsOfOtherAcquisition(record, acquisition, input))
            {
                throw new MsiException(
                    "ResultFolderTaken",
                    ErrorKind.ResourceExists,
                    $"'{folder}' holds the result of '{record.Source}', so '{acquisition.Source}' cannot go there. "
                    + "Rename one of them, or choose another -Destination.");
            }
        }

        Readiness.CheckSettled(acquisition.Files, MinimumAge);
        Readiness.CheckComplete(acquisition.Files, work);
        return null;
    }

    private BatchResult Finished(BatchInput acquisition, BatchStatus status, ResultRecord record) => new()
    {
        Source = acquisition.Source,
        Status = status,
        Output = destination.ResultOf(acquisition),
        Seconds = record.Seconds,
    };
}
