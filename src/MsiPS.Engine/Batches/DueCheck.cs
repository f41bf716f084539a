using MsiPS.Engine.Batches.Journals;
using MsiPS.Engine.Batches.Results;
using MsiPS.Engine.Formats;

namespace MsiPS.Engine.Batches;

/// <summary>An acquisition that can be analysed, or whose result is up to date.</summary>
/// <param name="Options">What its analysis is told.</param>
/// <param name="Settings">The same, as a record holds it.</param>
/// <param name="Input">The state of its files.</param>
/// <param name="Record">Of the result that is there, if any.</param>
internal sealed record Assessment(
    AnalysisOptions Options, BatchSettings Settings, InputState Input, ResultRecord? Record)
{
    /// <summary>Whether the record stands for this input and these settings, and its files are all there.</summary>
    public bool IsDone { get; init; }

    /// <summary>A file whose loss is the only reason to do it again.</summary>
    public string? GoneFile { get; init; }
}

/// <summary>Decides whether an acquisition is due. It writes nothing, and throws where work cannot start.</summary>
internal sealed class DueCheck(BatchFolder destination, BatchPlan plan, Journal journal, Work work)
{
    public required TimeSpan MinimumAge { get; init; }

    public required bool Force { get; init; }

    public Assessment Assess(BatchInput acquisition)
    {
        var files = acquisition.Files;
        Readiness.CheckPresent(files);

        var options = plan.OptionsOf(acquisition);
        var settings = plan.SettingsOf(options);
        var folder = destination.ResultOf(acquisition.Key);
        var record = ResultRecord.In(folder, hadResult: journal.Latest(acquisition.Key) is { OwnsFolder: true });

        // A file that may still be growing is never opened, since that could make the instrument's next write fail.
        var isRecent = Readiness.AgeOf(files) < MinimumAge;
        var input = isRecent ? RecordedState(acquisition, record) : Readiness.StateOf(files);

        var assessment = new Assessment(options, settings, input, record);
        if (record is not null && !Force && input.Matches(record.Input) && settings.Matches(record.Settings))
        {
            var gone = new ResultFiles(folder, record).FindGone();
            var wasMended = !isRecent && record.InputSamples is { } samples && samples != InputState.Sample(files);
            assessment = assessment with { IsDone = gone is null && !wasMended, GoneFile = gone };
        }

        if (assessment.IsDone)
        {
            return assessment;
        }

        if (isRecent)
        {
            throw Readiness.Recent(acquisition.Source, MinimumAge);
        }

        CheckIsNoLink(folder);
        CheckFolderIsItsOwn(acquisition, input, record);
        Readiness.CheckComplete(files, work);
        return assessment;
    }

    /// <summary>A rerun would replace the link, and take the user's files out of the folder that it leads to.</summary>
    private static void CheckIsNoLink(string folder)
    {
        if (new DirectoryInfo(folder) is { Exists: true } result && result.IsLink())
        {
            throw new MsiException(
                ResultRecord.TakenId,
                ErrorKind.ResourceExists,
                $"'{folder}' is a link, and what it leads to is not replaced. Remove the link, or move that back.");
        }
    }

    private InputState RecordedState(BatchInput acquisition, ResultRecord? record)
    {
        if (record?.Input is not { } recorded || !recorded.LooksLike(acquisition.Files))
        {
            throw Readiness.Recent(acquisition.Source, MinimumAge);
        }

        return recorded;
    }

    /// <summary>
    /// The same acquisition may have moved, or be mounted elsewhere; another one of the same name must not take its
    /// folder.
    /// </summary>
    private void CheckFolderIsItsOwn(BatchInput acquisition, InputState input, ResultRecord? record)
    {
        if (record?.Source is null || record.Source == acquisition.Source || input.Matches(record.Input))
        {
            return;
        }

        var recorded = AcquisitionFormats.Recognize(record.Source) ?? new PeakFile(record.Source);
        if (recorded.Exists && !input.LooksLike(recorded))
        {
            throw new MsiException(
                ResultRecord.TakenId,
                ErrorKind.ResourceExists,
                $"'{destination.ResultOf(acquisition.Key)}' holds the result of '{record.Source}', "
                + $"so '{acquisition.Source}' cannot go there. Rename one of them, or choose another -Destination.");
        }
    }
}
