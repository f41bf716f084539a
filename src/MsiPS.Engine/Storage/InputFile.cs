namespace MsiPS.Engine.Storage;

/// <summary>Opens a user's file for reading, and leaves other programs free to write, rename or delete it.</summary>
/// <remarks>On Windows any narrower sharing makes an instrument's next write fail.</remarks>
internal static class InputFile
{
    /// <param name="path">The file.</param>
    /// <param name="bufferBytes">1 is no buffer.</param>
    /// <param name="options">A hint of how it will be read.</param>
    public static FileStream Open(string path, int bufferBytes = 4096, FileOptions options = FileOptions.None) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferBytes, options);
}
