namespace MsiPS.Engine.Storage;

/// <summary>Opens a user's file for reading, and leaves other programs free to write, rename or delete it.</summary>
/// <remarks>
/// On Windows any narrower sharing makes an instrument's next write fail, and cannot open a table that Excel shows.
/// </remarks>
internal static class InputFile
{
    /// <param name="path">The file.</param>
    /// <param name="bufferBytes">1 is no buffer.</param>
    /// <param name="options">A hint of how it will be read.</param>
    public static FileStream Open(string path, int bufferBytes = 4096, FileOptions options = FileOptions.None) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferBytes, options);

    /// <summary>
    /// A file that an instrument may be writing, with no buffer. It takes not even the advisory lock that .NET takes on
    /// Linux, which an SMB share turns into one that binds the writer.
    /// </summary>
    public static FileStream OpenUnlocked(string path) => UnixFiles.OpenUnlocked(path) is { } handle
        ? new FileStream(handle, FileAccess.Read, bufferSize: 1)
        : Open(path, bufferBytes: 1);
}
