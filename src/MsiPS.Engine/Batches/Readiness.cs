using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Batches;

/// <summary>
/// Tells a finished acquisition from one that is still being written or copied. Each check throws the reason why it is
/// not ready.
/// </summary>
internal static class Readiness
{
    public const string ClaimedId = "ClaimedByOtherRun";

    /// <summary>Whether a failure means only "not yet". Every reason given here is of this kind.</summary>
    public static bool IsReason(MsiException failure) => failure.Kind == ErrorKind.ResourceBusy;

    public static InputState StateOf(IAcquisitionFiles files)
    {
        try
        {
            // A main file that is gone or locked is the better reason, so a missing file is reported last.
            var missing = files.FindMissingFile();
            var state = InputState.Take(files);
            RefuseIf(missing);
            return state;
        }
        catch (IOException cause) when (cause is FileNotFoundException or DirectoryNotFoundException)
        {
            throw NotReady("InputGone", $"'{files.MainPath}' is no longer there.");
        }
        catch (IOException cause)
        {
            throw NotReady("InputLocked", $"Another program holds {files.AnyFileInWords}: {cause.Message}");
        }
    }

    public static void CheckSettled(IAcquisitionFiles files, TimeSpan minimumAge)
    {
        foreach (var file in files.List())
        {
            // A time far in the future is a wrong clock, and must not hold a file back for ever.
            var age = DateTime.UtcNow - File.GetLastWriteTimeUtc(file.Path);
            if (age.Duration() < minimumAge)
            {
                throw NotReady(
                    "InputRecent",
                    Invariant($"'{files.MainPath}' changed in the last {minimumAge.TotalMinutes:0.##} minutes ")
                    + "(-MinimumAge), and may still be growing.");
            }
        }
    }

    public static void CheckComplete(IAcquisitionFiles files, Work work) => RefuseIf(files.FindShortFile(work));

    public static void CheckUnchanged(IAcquisitionFiles files, InputState before)
    {
        if (!StateOf(files).Matches(before))
        {
            throw NotReady(
                "InputChanged", $"'{files.MainPath}' changed while it was analysed, so the result was discarded.");
        }
    }

    public static MsiException Claimed(string source) => NotReady(ClaimedId, $"Another run is at work on '{source}'.");

    private static void RefuseIf(Incompleteness? reason)
    {
        if (reason is not null)
        {
            throw NotReady(reason.Id, reason.Message);
        }
    }

    private static MsiException NotReady(string id, string cause) =>
        new(id, ErrorKind.ResourceBusy, cause + " The next run tries again.");
}
