namespace MsiPS.Engine.Storage;

/// <summary>An exclusive hold on a file. The system ends it when its process dies, so no lock is ever stale.</summary>
/// <remarks>The file itself stays: deleting it would let two processes lock two different files of one name.</remarks>
internal static class FileLock
{
    private const int RetryMs = 25;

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

    public static FileStream Take(string path, TimeSpan patience)
    {
        for (var tries = (int)(patience.TotalMilliseconds / RetryMs); tries > 0; tries--)
        {
            if (TryTake(path) is { } held)
            {
                return held;
            }

            Thread.Sleep(RetryMs);
        }

        throw new IOException($"Another run does not let go of '{path}'");
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS; a sharing or lock violation on Windows.</summary>
    private static bool IsHeld(IOException cause) => (uint)cause.HResult is 11 or 35 or 0x80070020 or 0x80070021;
}
