#if NETFRAMEWORK
using System.Runtime.InteropServices;
#endif

namespace MsiPS.Engine.Runtime;

internal static class MachineMemory
{
    /// <summary>An eighth of what the process may use, since a pipeline holds several matrices at once.</summary>
    public static long DefaultMatrixLimit { get; } = TotalBytes() / 8;

#if NETFRAMEWORK
    private static long TotalBytes()
    {
        const long usualPc = 8L << 30;
        if (!Environment.Is64BitProcess)
        {
            return 1L << 30;
        }

        return RuntimeInformation.IsOSPlatform(OSPlatform.Windows) && GetPhysicallyInstalledSystemMemory(out var kilobytes)
            ? kilobytes * 1024
            : usualPc;
    }

    [DllImport("kernel32.dll")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool GetPhysicallyInstalledSystemMemory(out long kilobytes);
#else
    private static long TotalBytes() => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
#endif
}
