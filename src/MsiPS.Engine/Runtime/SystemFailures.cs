namespace MsiPS.Engine.Runtime;

/// <summary>Gives a failure that is not our own a stable id, a category and a remedy.</summary>
internal static class SystemFailures
{
    /// <summary>Whether the file system failed or refused, which .NET reports with two unrelated types.</summary>
    public static bool IsFileFailure(this Exception failure) => failure is IOException or UnauthorizedAccessException;

    /// <param name="failure">What was thrown.</param>
    /// <param name="subject">The file or data set, quoted.</param>
    public static MsiException Explain(Exception failure, string subject)
    {
        var cause = failure.Message.TrimEnd('.');
        return failure switch
        {
            UnauthorizedAccessException => new(
                "AccessDenied",
                ErrorKind.PermissionDenied,
                $"You may not read {subject}: {cause}. Check the file's permissions.",
                failure),
            _ when IsLoadFailure(failure.GetBaseException()) => new(
                "LibraryConflict",
                ErrorKind.NotInstalled,
                $"A library of MsiPS could not be loaded for {subject}: {cause}. "
                + "Another module may have loaded its own version: start PowerShell with -NoProfile and import MsiPS "
                + "first. If MsiPS was downloaded, run Unblock-File on every file in its folder.",
                failure),
            IOException => new(
                "ReadFailed",
                ErrorKind.ReadError,
                $"Reading {subject} failed: {cause}. "
                + "Check that its drive is connected and that no program is writing it.",
                failure),
            OutOfMemoryException => new(
                "OutOfMemory",
                ErrorKind.ResourceUnavailable,
                $"Memory ran out for {subject}. Import with a lower -MemoryLimit, or select fewer ions or pixels.",
                failure),
            _ => new(
                "InternalError",
                ErrorKind.InvalidOperation,
                $"MsiPS failed on {subject}: {cause}. "
                + "This is a fault in MsiPS: please report it, with the output of $Error[0].Exception.ToString().",
                failure),
        };
    }

    /// <summary>Two copies of one library show as a member or type that is missing.</summary>
    private static bool IsLoadFailure(Exception cause) =>
        cause is FileLoadException or MissingMemberException or TypeLoadException;
}
