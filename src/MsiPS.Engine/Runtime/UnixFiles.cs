using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace MsiPS.Engine.Runtime;

/// <summary>Opens files without the flock(2) that .NET takes on each one outside Windows.</summary>
internal static class UnixFiles
{
    /// <summary>O_CLOEXEC, which keeps the file from child processes. O_RDONLY is 0.</summary>
    private static readonly int CloseOnExec = RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? 0x1000000 : 0x80000;

    /// <summary>Windows PowerShell's runtime calls itself 4, and so does Mono, which takes no lock.</summary>
    private static readonly bool RuntimeLocks =
        Environment.Version.Major > 4 && !RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    /// <summary>Null where there is no such lock to avoid, or the file does not open.</summary>
    public static SafeFileHandle? OpenUnlocked(string path)
    {
        var descriptor = RuntimeLocks ? Open(Encoding.UTF8.GetBytes(path + "\0"), CloseOnExec) : -1;
        return descriptor < 0 ? null : new SafeFileHandle(new IntPtr(descriptor), ownsHandle: true);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
