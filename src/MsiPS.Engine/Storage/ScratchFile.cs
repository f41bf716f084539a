using System.Runtime.InteropServices;

namespace MsiPS.Engine.Storage;

/// <summary>
/// A temporary file that vanishes when it is disposed of or collected, and when the process ends in any way.
/// </summary>
internal sealed class ScratchFile : IDisposable
{
    private const double BytesPerMegabyte = 1e6;

    private readonly string folder;
    private readonly PositionalFile file;

    /// <param name="folder">The system's temporary folder by default, which TMP (Windows) or TMPDIR sets.</param>
    public ScratchFile(string? folder = null)
    {
        this.folder = folder ?? Path.GetTempPath();
        var path = Path.Combine(this.folder, $"MsiPS-{Guid.NewGuid():N}.tmp");

        // Windows deletes on close even after a kill; elsewhere an open file needs no name.
        var options = WindowsFiles.IsWindows ? FileOptions.DeleteOnClose : FileOptions.None;
        try
        {
            var stream = new FileStream(
                path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 1, options);
            file = new PositionalFile(stream);
            if (WindowsFiles.IsWindows)
            {
                _ = WindowsFiles.TryMakeSparse(stream.SafeFileHandle);
            }
            else
            {
                File.Delete(path);
            }
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            throw Unusable(cause);
        }
    }

    /// <summary>Takes over a stream that has no buffer. Only so can a test bring about a disk that fills up.</summary>
    public ScratchFile(FileStream stream)
    {
        folder = Path.GetDirectoryName(stream.Name)!;
        file = new PositionalFile(stream);
    }

    /// <summary>Fails at once where the disk has too little room, and not after an hour of filling the file.</summary>
    public static ScratchFile OfZeros(long length)
    {
        var scratch = new ScratchFile();
        try
        {
            scratch.CheckRoom(length);

            // Writing the last byte gives the file its length.
            scratch.Write<byte>(length - 1, [0]);
            return scratch;
        }
        catch
        {
            scratch.Dispose();
            throw;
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
        catch (Exception cause) when (cause is IOException or ArgumentOutOfRangeException)
        {
            // The second is how .NET reports a file that is too large for its file system.
            throw Unusable(cause);
        }
    }

    public void Dispose() => file.Dispose();

    private void CheckRoom(long neededBytes)
    {
        if (FreeBytes() < neededBytes)
        {
            // The files of matrices that are no longer used go only when those are collected.
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        if (FreeBytes() is { } freeBytes && freeBytes < neededBytes)
        {
            var neededMb = neededBytes / BytesPerMegabyte;
            var freeMb = freeBytes / BytesPerMegabyte;
            throw Unusable(new IOException(Invariant($"They need {neededMb:N0} MB, and {freeMb:N0} MB are free")));
        }
    }

    /// <summary>Null where the system does not say, as for a network share.</summary>
    private long? FreeBytes()
    {
        try
        {
            return new DriveInfo(folder).AvailableFreeSpace;
        }
        catch (Exception cause) when (cause.IsFileFailure() || cause is ArgumentException)
        {
            return null;
        }
    }

    private MsiException Unusable(Exception cause) => new(
        "TemporaryFileFailed",
        ErrorKind.WriteError,
        $"The data are larger than the memory limit, and the temporary folder '{folder}' cannot hold them: "
        + $"{cause.Message.TrimEnd('.')}. "
        + "Free some space there, point TMP (Windows) or TMPDIR at a larger disk, or raise the memory limit.",
        cause);
}
