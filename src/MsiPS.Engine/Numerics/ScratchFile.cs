using System.Runtime.InteropServices;

namespace MsiPS.Engine.Numerics;

/// <summary>A temporary file that vanishes when it is disposed of or collected, and when the process ends in any way.</summary>
internal sealed class ScratchFile : IDisposable
{
    private readonly string folder;
    private readonly PositionalFile file;

    /// <param name="folder">The system's temporary folder by default, which TMP (Windows) or TMPDIR sets.</param>
    public ScratchFile(string? folder = null)
    {
        this.folder = folder ?? Path.GetTempPath();
        var path = Path.Combine(this.folder, $"MsiPS-{Guid.NewGuid():N}.tmp");
        var isWindows = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);
        try
        {
            // Windows deletes on close even after a kill; elsewhere an open file needs no name.
            file = new(new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1, isWindows ? FileOptions.DeleteOnClose : FileOptions.None));
            if (!isWindows)
            {
                File.Delete(path);
            }
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw Unusable(cause);
        }
    }

    public void Read<T>(long byteOffset, Span<T> values)
        where T : struct => file.Read(byteOffset, MemoryMarshal.AsBytes(values));

    public void Write<T>(long byteOffset, ReadOnlySpan<T> values)
        where T : struct
    {
        try
        {
            file.Write(byteOffset, MemoryMarshal.AsBytes(values));
        }
        catch (IOException cause)
        {
            throw Unusable(cause);
        }
    }

    public void Dispose() => file.Dispose();

    private MsiException Unusable(Exception cause) => new(
        "TemporaryFileFailed",
        ErrorKind.WriteError,
        $"The data are larger than the memory limit, and the temporary folder '{folder}' cannot hold them: {cause.Message.TrimEnd('.')}. "
        + "Free some space there, point TMP (Windows) or TMPDIR at a larger disk, or raise the memory limit.",
        cause);
}
