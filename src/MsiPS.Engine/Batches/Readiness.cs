using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Batches;

/// <summary>
/// Tells a finished acquisition from one that is still being written or copied. Each check throws the reason why it is
/// not ready.
/// </summary>
internal static class Readiness
{
    public const string ClaimedId = "ClaimedByOtherRun";

    /// <summary>No instrument and no copy pauses for so long, so what is missing then will not arrive.</summary>
    public static readonly TimeSpan LongestPause = TimeSpan.FromDays(1);

    /// <summary>A writer that has been silent for so long will hardly open its file in the very next instant.</summary>
    private static readonly TimeSpan QuietEnoughToProbe = TimeSpan.FromMinutes(1);

    /// <summary>Whether a failure means only "not yet".</summary>
    public static bool IsReason(MsiException failure) => failure.Kind == ErrorKind.ResourceBusy;

    /// <summary>A time far in the future is a wrong clock, and must not hold a file back for ever.</summary>
    public static TimeSpan AgeOf(string path) => (DateTime.UtcNow - File.GetLastWriteTimeUtc(path)).Duration();

    /// <summary>How long all its files have been left alone. None is opened.</summary>
    public static TimeSpan AgeOf(IAcquisitionFiles files) =>
        files.List().Select(file => AgeOf(file.Path)).DefaultIfEmpty(AgeOf(files.MainPath)).Min();

    /// <summary>It opens no file.</summary>
    public static void CheckPresent(IAcquisitionFiles files)
    {
        if (!files.Exists)
        {
            throw Gone(files);
        }

        if (files.FindMissingFile() is { } reason)
        {
            throw Incomplete(files, reason);
        }
    }

    /// <summary>It opens every file, so their age must have been checked first.</summary>
    public static InputState StateOf(IAcquisitionFiles files) => Reading(files, () => InputState.Take(files));

    public static void CheckComplete(IAcquisitionFiles files, Work work)
    {
        if (AgeOf(files) >= QuietEnoughToProbe)
        {
            // Windows need not update the time of a file that a writer holds. It tells of that writer only by refusing
            // to share the file with readers alone.
            foreach (var file in files.List())
            {
                Reading(files, () => File.Open(file.Path, FileMode.Open, FileAccess.Read, FileShare.Read)).Dispose();
            }
        }

        if (files.FindShortFile(work) is { } reason)
        {
            CheckCopy(files, isShort: true, work);
            throw Incomplete(files, reason);
        }
    }

    /// <summary>Only imzML states a UUID and a checksum by which a broken copy is known. That is a failure.</summary>
    public static void CheckCopy(IAcquisitionFiles files, bool isShort, Work work)
    {
        if (files is ImzmlPair)
        {
            BrokenCopy.Check(files.MainPath, isShort, work);
        }
    }

    public static void CheckUnchanged(IAcquisitionFiles files, InputState before)
    {
        CheckPresent(files);
        if (!before.LooksLike(files) || !StateOf(files).Matches(before))
        {
            throw NotReady(
                "InputChanged", $"'{files.MainPath}' changed while it was analysed, so the result was discarded.");
        }
    }

    public static MsiException Recent(string source, TimeSpan minimumAge) => NotReady(
        "InputRecent",
        Invariant($"'{source}' changed in the last {minimumAge.TotalMinutes:0.##} minutes ")
        + "(-MinimumAge), and may still be growing.");

    public static MsiException Claimed(string source) => NotReady(ClaimedId, $"Another run is at work on '{source}'.");

    public static MsiException NotReady(string id, string cause) =>
        new(id, ErrorKind.ResourceBusy, cause + " The next run tries again.");

    private static T Reading<T>(IAcquisitionFiles files, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (IOException cause) when (cause is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Gone(files);
        }
        catch (IOException cause)
        {
            throw NotReady("InputLocked", $"Another program holds {files.AnyFileInWords}: {cause.Message}");
        }
    }

    private static MsiException Gone(IAcquisitionFiles files) =>
        NotReady("InputGone", $"'{files.MainPath}' is no longer there.");

    private static MsiException Incomplete(IAcquisitionFiles files, Incompleteness reason)
    {
        if (AgeOf(files) < LongestPause)
        {
            return NotReady(reason.Id, reason.Message);
        }

        return new MsiException(
            reason.Id,
            ErrorKind.InvalidData,
            $"{reason.Message} Nothing of it has changed for a day, so its measurement, export or copy was cut short.");
    }
}
