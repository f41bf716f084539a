#if NETFRAMEWORK
using System.Runtime.InteropServices;
#endif

namespace MsiPS.Engine.Runtime;

internal static class MachineMemory
{
    /// <summary>One matrix gets an eighth of what the process may use, since a pipeline holds several.</summary>
    private const int MatricesInMemory = 8;

    public static long DefaultMatrixLimit { get; } = TotalBytes() / MatricesInMemory;

#if NETFRAMEWORK
    private static long TotalBytes()
    {
        // A 32-bit process has 2 GB of addresses whatever is installed, and its runtime takes a part of them.
        const long usableIn32Bits = 1L << 30;
        if (!Environment.Is64BitProcess)
        {
            return usableIn32Bits;
        }

        var isWindows = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);
        if (isWindows && GetPhysicallyInstalledSystemMemory(out var kilobytes))
        {
            return kilobytes * 1024;
        }

        const long usualPc = 8L << 30;
        return usualPc;
    }

    [DllImport("kernel32.dll")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool GetPhysicallyInstalledSystemMemory(out long kilobytes);
#else
    private static long TotalBytes() => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
#endif
}
