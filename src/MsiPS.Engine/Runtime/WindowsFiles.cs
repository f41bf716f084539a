using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace MsiPS.Engine.Runtime;

/// <summary>
/// What Windows offers for files and .NET Framework does not pass on. Both editions call it, so that a test of one
/// speaks for the other.
/// </summary>
internal static class WindowsFiles
{
    /// <summary>MAX_PATH, which counts the closing zero. Longer paths need the prefix \\?\.</summary>
    private const int PlainPathLimit = 260;

    /// <summary>An HRESULT that wraps a Windows error has the error in its low half.</summary>
    private const int WindowsErrorResult = unchecked((int)0x80070000);

    private const int AccessDenied = 5;

    public static bool IsWindows { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    /// <summary>
    /// One rename, which happens whole or not at all. File.Replace is no substitute: after its error 1176 the old
    /// file is gone and the new one is not in place.
    /// </summary>
    public static void Move(string from, string to, bool overwrite)
    {
        const int replaceExisting = 1;
        if (MoveFileEx(Unlimited(from), Unlimited(to), overwrite ? replaceExisting : 0))
        {
            return;
        }

        var error = Marshal.GetLastWin32Error();
        var message = new Win32Exception(error).Message.Trim();
        if (error == AccessDenied)
        {
            throw new UnauthorizedAccessException(message);
        }

        throw new IOException(message, WindowsErrorResult | error);
    }

    /// <summary>
    /// Spares NTFS from writing zeros up to each place that is written. A file system without sparse files refuses,
    /// which costs only that time.
    /// </summary>
    public static bool TryMakeSparse(SafeFileHandle file)
    {
        const uint setSparse = 0x000900C4; // FSCTL_SET_SPARSE
        return DeviceIoControl(file, setSparse, IntPtr.Zero, 0, IntPtr.Zero, 0, out _, IntPtr.Zero);
    }

    /// <summary>The kind of a reparse point; null where Windows does not say.</summary>
    public static uint? ReparseTag(string path)
    {
        // WIN32_FIND_DATAW as 32-bit words. Its member dwReserved0 holds the tag.
        const int wordCount = 148;
        const int tagWord = 9;
        var entry = new uint[wordCount];
        var search = FindFirstFile(Unlimited(path).TrimEnd('\\'), entry);
        if (search == new IntPtr(-1))
        {
            return null;
        }

        _ = FindClose(search);
        return entry[tagWord] == 0 ? null : entry[tagWord];
    }

    private static string Unlimited(string path)
    {
        var full = Path.GetFullPath(path);
        if (full.Length < PlainPathLimit || full.StartsWith(@"\\?\", StringComparison.Ordinal))
        {
            return full;
        }

        var isOnShare = full.StartsWith(@"\\", StringComparison.Ordinal);
        return isOnShare ? @"\\?\UNC\" + full.TrimStart('\\') : @"\\?\" + full;
    }

    [DllImport("kernel32.dll", EntryPoint = "MoveFileExW", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern bool MoveFileEx(string from, string to, int flags);

    [DllImport("kernel32.dll")]
    private static extern bool DeviceIoControl(
        SafeFileHandle file,
        uint code,
        IntPtr input,
        int inputBytes,
        IntPtr output,
        int outputBytes,
        out int returnedBytes,
        IntPtr overlapped);

    [DllImport("kernel32.dll", EntryPoint = "FindFirstFileW", CharSet = CharSet.Unicode)]
    private static extern IntPtr FindFirstFile(string path, [Out] uint[] entry);

    [DllImport("kernel32.dll")]
    private static extern bool FindClose(IntPtr search);
}
