using System.Runtime.ExceptionServices;

namespace MsiPS.Engine.Runtime;

/// <summary>
/// Runs numbered items on all allowed threads. For a result that is the same at any thread limit, cut the work into items that do not
/// depend on that limit, store each item's result under its number, and combine them in order afterwards.
/// </summary>
internal static class ParallelWork
{
    [ThreadStatic]
    private static bool isInsideLoop;

    public static void For(this Work work, string activity, int count, Action<int> body) =>
        work.For(activity, count, () => 0, (item, _) => body(item));

    /// <summary>Each thread gets scratch space of its own, which is disposed of afterwards if it can be.</summary>
    /// <remarks>A loop inside a loop runs on its caller's thread. Where several items fail, the first of them is reported.</remarks>
    public static void For<TScratch>(this Work work, string activity, int count, Func<TScratch> newScratch, Action<int, TScratch> body)
    {
        var isNested = isInsideLoop;
        var taken = -1;
        var failures = new SortedList<int, ExceptionDispatchInfo>();
        var hasFailed = false;

        void Drain()
        {
            var item = -1;
            var scratch = default(TScratch);
            isInsideLoop = true;
            try
            {
                scratch = newScratch();
                while (!Volatile.Read(ref hasFailed) && (item = Interlocked.Increment(ref taken)) < count)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    body(item, scratch);
                    if (!isNested)
                    {
                        work.Progress(activity, item + 1, count);
                    }
                }
            }
            catch (Exception failure)
            {
                Volatile.Write(ref hasFailed, true);
                lock (failures)
                {
                    failures[item] = ExceptionDispatchInfo.Capture(failure);
                }
            }
            finally
            {
                isInsideLoop = isNested;
                (scratch as IDisposable)?.Dispose();
            }
        }

        var others = new Task[isNested ? 0 : Math.Max(0, Math.Min(work.ThreadLimit, count) - 1)];
        for (var i = 0; i < others.Length; i++)
        {
            others[i] = Task.Run(Drain, CancellationToken.None);
        }

        Drain();
        Task.WaitAll(others, CancellationToken.None);
        failures.Values.FirstOrDefault()?.Throw();
        work.ShowPending();
    }

    /// <summary>Cuts 0..count into blocks of a fixed size, and gives each one's first index and length.</summary>
    public static void ForBlocks<TScratch>(
        this Work work, string activity, int count, int blockSize, Func<TScratch> newScratch, Action<int, int, TScratch> body) =>
        work.For(
            activity,
            (int)(((long)count + blockSize - 1) / blockSize),
            newScratch,
            (block, scratch) => body(block * blockSize, Math.Min(blockSize, count - (block * blockSize)), scratch));
}
