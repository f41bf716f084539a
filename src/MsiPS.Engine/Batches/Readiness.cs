using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Batches;

/// <summary>
/// Tells a finished acquisition from one that is still being written or copied. Each check throws the reason why it is not ready.
/// </summary>
internal static class Readiness
{
    public const string ClaimedId = "ClaimedByOtherRun";

    private static readonly string[] Reasons =
        ["InputLocked", "InputRecent", "InputChanged", "InputGone", "IbdPending", "IbdIncomplete", ClaimedId];

    public static bool IsReason(MsiException failure) => Reasons.Contains(failure.ErrorId);

    public static InputState StateOf(string source)
    {
        try
        {
            var imzml = Fingerprint.Take(source);
            var ibd = IbdFile.Find(source) ?? throw NotReady("IbdPending", $"'{source}' has no ibd beside it yet.");
            return new InputState { Imzml = imzml, Ibd = Fingerprint.Take(ibd) };
        }
        catch (IOException cause) when (cause is FileNotFoundException or DirectoryNotFoundException)
        {
            throw NotReady("InputGone", $"'{source}' is no longer there.");
        }
        catch (IOException cause)
        {
            throw NotReady("InputLocked", $"Another program holds '{source}' or its ibd: {cause.Message}");
        }
    }

    /// <summary>A time far in the future is a wrong clock, and must not hold a file back for ever.</summary>
    public static void CheckSettled(string source, TimeSpan minimumAge)
    {
        if (new[] { source, IbdFile.Find(source) ?? source }.Any(path => (DateTime.UtcNow - File.GetLastWriteTimeUtc(path)).Duration() < minimumAge))
        {
            throw NotReady(
                "InputRecent",
                Invariant($"'{source}' changed in the last {minimumAge.TotalMinutes:0.##} minutes ")
                + "(-MinimumAge), and may still be growing.");
        }
    }

    /// <summary>
    /// Only a short ibd is judged here. Any other fault is for the analysis to report, or to get round with options of its own.
    /// </summary>
    public static void CheckComplete(string source, Work work)
    {
        var quiet = new Work(null, work.Cancellation);
        try
        {
            using var ibd = IbdFile.Open(ImzmlHeader.Read(source, quiet, salvage: false), quiet);
            ibd.WholeSpectra(salvage: false, quiet);
        }
        catch (MsiException fault) when (fault.ErrorId == "IbdTooShort")
        {
            throw NotReady("IbdIncomplete", $"The ibd of '{source}' is shorter than its header needs. If it stays so, copy it again.");
        }
        catch (MsiException)
        {
        }
    }

    public static void CheckUnchanged(string source, InputState before)
    {
        if (StateOf(source) != before)
        {
            throw NotReady("InputChanged", $"'{source}' changed while it was analysed, so the result was discarded.");
        }
    }

    public static MsiException Claimed(string source) => NotReady(ClaimedId, $"Another run is at work on '{source}'.");

    private static MsiException NotReady(string id, string cause) => new(id, ErrorKind.ResourceBusy, cause + " The next run tries again.");
}
