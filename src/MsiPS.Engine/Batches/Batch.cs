using System.Diagnostics;
using MsiPS.Engine.Batches.Journals;
using MsiPS.Engine.Batches.Results;
using MsiPS.Engine.Batches.Verdicts;

namespace MsiPS.Engine.Batches;

/// <summary>Analyses one acquisition into an empty folder, or throws an <see cref="MsiException"/>.</summary>
/// <param name="acquisition">What to analyse.</param>
/// <param name="options">How.</param>
/// <param name="folder">Where its files go.</param>
/// <param name="log">Takes each warning or message that it gives.</param>
internal delegate Verdict Analysis(BatchInput acquisition, AnalysisOptions options, string folder, Action<string> log);

/// <summary>Brings the result of each acquisition up to date.</summary>
internal sealed class Batch
{
    /// <summary>Less risks taking a pause in an export or a copy for its end; more delays every result.</summary>
    public static readonly TimeSpan DefaultMinimumAge = TimeSpan.FromMinutes(5);

    private readonly BatchPlan plan;
    private readonly DueCheck dueCheck;
    private readonly Work work;

    /// <param name="destination">Where the results go.</param>
    /// <param name="plan">How each acquisition is analysed.</param>
    /// <param name="minimumAge">How long all of an acquisition's files must have been left alone.</param>
    /// <param name="force">Does finished work again.</param>
    /// <param name="work">Gets the warnings that concern the batch as a whole.</param>
    public Batch(BatchFolder destination, BatchPlan plan, TimeSpan minimumAge, bool force, Work work)
    {
        this.plan = plan;
        this.work = work;
        Destination = destination;
        Journal = new Journal(destination, work);
        Outcomes = new Outcomes(destination, Journal, work);
        dueCheck = new DueCheck(destination, plan, Journal, work) { MinimumAge = minimumAge, Force = force };
    }

    public BatchFolder Destination { get; }

    public Journal Journal { get; }

    public Outcomes Outcomes { get; }

    /// <summary>Prepares the destination, and deals with what earlier runs have left there.</summary>
    /// <param name="acquisitions">Those of this run.</param>
    /// <param name="wholeFolder">The folder that holds no others; null where only some were named.</param>
    public void Start(IReadOnlyList<BatchInput> acquisitions, string? wholeFolder)
    {
        Destination.Prepare(work);
        var found = Prose.Count(acquisitions.Count, "acquisition");
        var greeting = $"MsiPS {HistoryStep.CurrentVersion} on {Environment.MachineName} found {found}.";
        Journal.Log(Journal.WholeBatch, greeting);
        foreach (var warning in work.Warnings)
        {
            Journal.Log(Journal.WholeBatch, $"Warning: {warning.Text}");
        }

        Outcomes.ForgetNotRun();
        var leftovers = new Leftovers(Destination, Journal, Outcomes);
        leftovers.ClearUpAfterDeaths();
        if (wholeFolder is not null)
        {
            leftovers.ReviewOthers(wholeFolder, acquisitions);
        }
    }

    /// <summary>Analyses those that are due, and gives a row for each acquisition.</summary>
    public IEnumerable<BatchResult> Run(IReadOnlyList<BatchInput> acquisitions, Analysis analyse)
    {
        // Those at which a run died come last and take turns, so that a file that kills the process blocks no other.
        var inOrder = acquisitions.OrderBy(each => Journal.Latest(each.Key)?.DiedAt, StringComparer.Ordinal).ToList();
        foreach (var acquisition in inOrder)
        {
            var row = Process(acquisition, (claim, due) => Analyse(acquisition, due, claim, analyse));
            if (row.Status is BatchStatus.Succeeded or BatchStatus.Failed)
            {
                Journal.WriteOverview();
            }

            yield return row;
        }

        Journal.Log(Journal.WholeBatch, "The run has ended.");
        Journal.WriteOverview();
    }

    /// <summary>Whether a run would analyse it now. Nothing is written.</summary>
    public bool IsDue(BatchInput acquisition)
    {
        try
        {
            return !dueCheck.Assess(acquisition).IsDone;
        }
        catch (Exception cause) when (cause is MsiException || cause.IsFileFailure())
        {
            return false;
        }
    }

    /// <summary>
    /// Gives the acquisition its row under its claim, and notes that. Its failure becomes the row, so that the others
    /// go on.
    /// </summary>
    /// <param name="acquisition">Any of the batch.</param>
    /// <param name="whenDue">Does the work, or hands it on, and notes its row.</param>
    public BatchResult Process(BatchInput acquisition, Func<Claim, Assessment, BatchResult> whenDue)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        Claim? claim = null;
        try
        {
            claim = Claim.TryTake(Destination, acquisition.Key) ?? throw Readiness.Claimed(acquisition.Source);
            Outcomes.NoteDeath(acquisition.Key);
            var assessment = dueCheck.Assess(acquisition);
            return assessment.IsDone
                ? Outcomes.Finished(acquisition.Key, acquisition.Row(BatchStatus.Skipped), assessment.Record!)
                : whenDue(claim, assessment);
        }
        catch (Exception cause) when (cause is MsiException || cause.IsFileFailure())
        {
            var failure = cause as MsiException ?? SystemFailures.Explain(cause, $"'{acquisition.Source}'");
            return Outcomes.Unfinished(acquisition, acquisition.Unfinished(failure));
        }
        catch (Exception cause) when (claim is not null)
        {
            var stopped = Readiness.NotReady("RunStopped", $"The run was stopped at it: {cause.Message}");
            Outcomes.Unfinished(acquisition, acquisition.Unfinished(stopped));
            Journal.WriteOverview();
            throw;
        }
        finally
        {
            claim?.Dispose();
        }
    }

    private BatchResult Analyse(BatchInput acquisition, Assessment due, Claim claim, Analysis analyse)
    {
        var key = acquisition.Key;
        void Log(string text) => Journal.Log(key, text);
        if (due.GoneFile is { } gone)
        {
            Log($"Its result has lost '{gone}', and is made again.");
        }

        var watch = Stopwatch.StartNew();
        Outcomes.Begin(acquisition);
        using var termination = new Termination(cause => Outcomes.NoteDeath(key, cause));
        var staged = claim.Stage();
        var verdict = WhileUnchanged(acquisition, due.Input, () =>
        {
            Readiness.CheckCopy(acquisition.Files, isShort: false, work);
            return analyse(acquisition, due.Options, staged, Log);
        });

        foreach (var name in UsersFiles.MakeRoom(staged, Destination.ResultOf(key), due.Record))
        {
            Log($"Warning: Your own '{name}' stays, so the result's file of that name has .msips before its ending.");
        }

        var record = new ResultRecord
        {
            Source = acquisition.Source,
            Input = due.Input,
            Settings = due.Settings,
            Script = plan.UsersScript,
            Verdict = verdict,
            InputSamples = verdict.Quality > QualityStatus.Pass ? InputState.Sample(acquisition.Files) : null,
            Files = ResultFiles.List(staged),
            Finished = Fingerprint.Timestamp(DateTime.UtcNow),
            Seconds = Math.Round(watch.Elapsed.TotalSeconds, 1),
        };
        JsonFile.Write(Path.Combine(staged, ResultRecord.FileName), record);
        claim.Publish(staged);
        return Outcomes.Finished(key, acquisition.Row(BatchStatus.Succeeded), record);
    }

    private static Verdict WhileUnchanged(BatchInput acquisition, InputState input, Func<Verdict> analyse)
    {
        Verdict verdict;
        try
        {
            verdict = analyse();
        }
        catch (MsiException)
        {
            // An input that changed meanwhile may be the cause, and then it is only not ready.
            Readiness.CheckUnchanged(acquisition.Files, input);
            throw;
        }

        Readiness.CheckUnchanged(acquisition.Files, input);
        return verdict;
    }
}
