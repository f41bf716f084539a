namespace MsiPS.Engine.Storage;

/// <summary>An exclusive hold on a file. The system ends it when its process dies, so no lock is ever stale.</summary>
/// <remarks>The file itself stays: deleting it would let two processes lock two different files of one name.</remarks>
internal static class FileLock
{
    /// <summary>A shorter pause asks the file system more often; a longer one leaves a freed lock unused.</summary>
    private const int RetryMs = 25;

    // How each system reports, in an IOException's HResult, that another holds the file.
    private const uint LinuxWouldBlock = 11;
    private const uint MacWouldBlock = 35;
    private const uint WindowsSharingViolation = 0x80070020;
    private const uint WindowsLockViolation = 0x80070021;

    /// <summary>Null while another holds it.</summary>
    public static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 1);
        }
        catch (IOException cause) when (IsHeld(cause))
        {
            return null;
        }
    }

    public static FileStream Take(string path, TimeSpan timeout)
    {
        var mostTries = (int)(timeout.TotalMilliseconds / RetryMs);
        for (var tries = 0; tries < mostTries; tries++)
        {
            if (TryTake(path) is { } held)
            {
                return held;
            }

            Thread.Sleep(RetryMs);
        }

        throw new IOException($"Another run does not let go of '{path}'");
    }

    public static bool IsHeld(IOException cause) =>
        (uint)cause.HResult is LinuxWouldBlock or MacWouldBlock or WindowsSharingViolation or WindowsLockViolation;
}
