using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Runtime;

/// <summary>
/// Lets the instrument's own software go first until it is disposed of. Outside Windows only root can take priority
/// back.
/// </summary>
internal sealed class LowPriority : IDisposable
{
    /// <summary>What the program nice adds by default. Zero is normal priority, and 19 the lowest.</summary>
    private const int NiceBelowNormal = 10;

    /// <summary>PRIO_PROCESS in getpriority(2): the id that follows names one thread.</summary>
    private const int ByThreadId = 0;

    private const int CallingThread = 0;

    private readonly Process process = Process.GetCurrentProcess();
    private readonly ProcessPriorityClass? earlierClass;
    private readonly int? earlierNice;

    public LowPriority()
    {
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Linux))
        {
            earlierNice = GetPriority(ByThreadId, CallingThread);
            SetEveryThread(Math.Max(NiceBelowNormal, earlierNice.Value));
        }
        else if (process.PriorityClass is not (ProcessPriorityClass.Idle or ProcessPriorityClass.BelowNormal))
        {
            earlierClass = process.PriorityClass;
            process.PriorityClass = ProcessPriorityClass.BelowNormal;
        }
    }

    public void Dispose()
    {
        if (earlierNice is { } nice)
        {
            SetEveryThread(nice);
        }

        try
        {
            if (earlierClass is { } earlier)
            {
                process.PriorityClass = earlier;
            }
        }
        catch (Win32Exception)
        {
            // macOS refuses, and the priority stays low.
        }

        process.Dispose();
    }

    /// <summary>On Linux a priority belongs to a thread, and new threads inherit it.</summary>
    private static void SetEveryThread(int nice)
    {
        foreach (var thread in Directory.GetDirectories("/proc/self/task"))
        {
            var threadId = int.Parse(Path.GetFileName(thread), CultureInfo.InvariantCulture);

            // It fails for a thread that has ended meanwhile, which does no harm.
            _ = SetPriority(ByThreadId, threadId, nice);
        }
    }

    [DllImport("libc", EntryPoint = "getpriority")]
    private static extern int GetPriority(int which, int who);

    [DllImport("libc", EntryPoint = "setpriority")]
    private static extern int SetPriority(int which, int who, int priority);
}
