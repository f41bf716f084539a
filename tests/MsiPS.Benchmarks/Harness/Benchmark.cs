using System.Diagnostics;

namespace MsiPS.Benchmarks.Harness;

/// <summary>One subject's measurements. Every subclass is found and run, in a process of its own.</summary>
internal abstract class Benchmark
{
    /// <summary>Needs minutes or gigabytes, and runs only when it is asked for by name.</summary>
    public virtual bool IsLarge => false;

    /// <summary>The most memory that this process has held so far, in bytes.</summary>
    protected static long PeakMemory => Process.GetCurrentProcess().PeakWorkingSet64;

    /// <summary>
    /// Writes input files. It runs in another process than <see cref="Run"/>, so its memory does not count.
    /// </summary>
    public virtual void Prepare(string folder)
    {
    }

    /// <param name="folder">Holds what <see cref="Prepare"/> wrote, and is deleted afterwards.</param>
    public abstract IEnumerable<Figure> Run(string folder);

    /// <summary>The shortest of several runs, in seconds. A peer is timed in the same way.</summary>
    protected static double Seconds(Action action, int runs = 3) => Enumerable.Range(0, runs).Min(_ =>
    {
        GC.Collect();
        var watch = Stopwatch.StartNew();
        action();
        return watch.Elapsed.TotalSeconds;
    });

    /// <summary>The time of one sequential read of a file through a small buffer.</summary>
    protected static double PlainReadSeconds(string path, int runs = 3) => Seconds(
        () =>
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1);
            var buffer = new byte[1 << 20];
            while (file.Read(buffer) > 0)
            {
            }
        },
        runs);
}
