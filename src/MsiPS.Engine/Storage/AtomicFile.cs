namespace MsiPS.Engine.Storage;

/// <summary>
/// A file that is written under a temporary name and then renamed, so that its path holds the old file or the new,
/// never a part.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    /// <summary>Gathers small writes, such as a table's cells, into few system calls.</summary>
    private const int BufferBytes = 1 << 16;

    // How each system reports a full disk in an IOException's HResult.
    private const uint UnixNoSpace = 28; // ENOSPC
    private const uint LinuxQuotaExceeded = 122; // EDQUOT
    private const uint WindowsHandleDiskFull = 0x80070027;
    private const uint WindowsDiskFull = 0x80070070;

    private readonly string path;
    private readonly string temporaryPath;
    private readonly bool overwrite;

    /// <summary>
    /// Makes missing folders. Write to <see cref="Stream"/> inside <see cref="Guard"/>, then <see cref="Commit"/>.
    /// </summary>
    public AtomicFile(string path, bool overwrite)
    {
        CheckTarget(path, overwrite);
        this.path = path;
        this.overwrite = overwrite;

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        temporaryPath = Path.Combine(folder, $".{Path.GetRandomFileName()}.partial");
        try
        {
            Directory.CreateDirectory(folder);
            Stream = new(temporaryPath, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, BufferBytes);
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            throw WriteFailure(path, cause);
        }
    }

    /// <summary>Seekable. Whoever wraps it leaves it open.</summary>
    public FileStream Stream { get; }

    /// <summary>Writes a whole file.</summary>
    /// <param name="path">The final path.</param>
    /// <param name="overwrite">Whether a file that is there may be replaced.</param>
    /// <param name="write">Writes the content, and leaves the stream open.</param>
    public static void Write(string path, bool overwrite, Action<Stream> write)
    {
        using var file = new AtomicFile(path, overwrite);
        Guard(path, () => write(file.Stream));
        file.Commit();
    }

    public static void Write(string path, bool overwrite, byte[] content) =>
        Write(path, overwrite, stream => stream.Write(content, 0, content.Length));

    /// <summary>Refuses a path that may not be written, so that a caller can find out before long work.</summary>
    public static void CheckTarget(string path, bool overwrite)
    {
        if (Directory.Exists(path))
        {
            throw new MsiException(
                "PathIsFolder", ErrorKind.InvalidArgument, $"'{path}' is a folder. Give the path of a file.");
        }

        if (!overwrite && File.Exists(path))
        {
            throw new MsiException(
                "FileExists",
                ErrorKind.ResourceExists,
                $"'{path}' already exists. Add -Force to replace it, or give another path.");
        }
    }

    /// <summary>Turns the system's failures to write into errors that name the path and the remedy.</summary>
    public static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            throw WriteFailure(path, cause);
        }
    }

    /// <summary>A step whose failure must not hide an earlier one, nor spoil a write that has succeeded.</summary>
    public static void TryCleanUp(Action cleanUp)
    {
        try
        {
            cleanUp();
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            // Closing flushes, for example, which fails again on a full disk.
        }
    }

    public void Commit() => Guard(path, () =>
    {
        // A new file that a power cut empties can be made again; one that replaces another must reach the disk first.
        Stream.Flush(flushToDisk: File.Exists(path));
        Stream.Dispose();
        Renaming.MoveFile(temporaryPath, path, overwrite);
    });

    public void Dispose()
    {
        TryCleanUp(Stream.Dispose);
        TryCleanUp(() => File.Delete(temporaryPath));
    }

    private static MsiException WriteFailure(string path, Exception cause)
    {
        if (cause is IOException failure && IsDiskFull(failure))
        {
            return new MsiException(
                "DiskFull",
                ErrorKind.WriteError,
                $"The disk is full, so '{path}' was not written. Free some space, or choose another disk.",
                cause);
        }

        return new MsiException(
            "WriteFailed",
            cause is IOException ? ErrorKind.WriteError : ErrorKind.PermissionDenied,
            $"'{path}' could not be written: {cause.Message.TrimEnd('.')}. "
            + "Check that you may write to its folder, that it is not read-only, and that no program has it open.",
            cause);
    }

    private static bool IsDiskFull(IOException cause) =>
        (uint)cause.HResult is UnixNoSpace or LinuxQuotaExceeded or WindowsHandleDiskFull or WindowsDiskFull;
}
