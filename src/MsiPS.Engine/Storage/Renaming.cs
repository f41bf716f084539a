namespace MsiPS.Engine.Storage;

/// <summary>
/// Renames within one volume, whole or not at all. Windows refuses while any program has the file open, and virus
/// scanners and indexers open every new file for a moment, so a refusal is tried again briefly.
/// </summary>
internal static class Renaming
{
    /// <summary>The pauses double from the first to the last, and add up to 2.5 s.</summary>
    private const int FirstPauseMs = 10;

    private const int LastPauseMs = 1280;

    public static void MoveFile(string from, string to, bool overwrite)
    {
        if (WindowsFiles.IsWindows)
        {
            RetryWhileHeld(() => WindowsFiles.Move(from, to, overwrite));
        }
        else
        {
            File.Move(from, to, overwrite);
        }
    }

    /// <summary>The new name must be free.</summary>
    public static void MoveFolder(string from, string to)
    {
        if (WindowsFiles.IsWindows)
        {
            RetryWhileHeld(() => WindowsFiles.Move(from, to, overwrite: false));
        }
        else
        {
            Directory.Move(from, to);
        }
    }

    private static void RetryWhileHeld(Action rename)
    {
        for (var pauseMs = FirstPauseMs; ; pauseMs *= 2)
        {
            try
            {
                rename();
                return;
            }
            catch (Exception cause) when (pauseMs <= LastPauseMs && MayBeHeld(cause))
            {
                Thread.Sleep(pauseMs);
            }
        }
    }

    /// <summary>An open target, or an open file within a folder, is reported as a lack of rights.</summary>
    private static bool MayBeHeld(Exception cause) =>
        cause is UnauthorizedAccessException || (cause is IOException failure && FileLock.IsHeld(failure));
}
