using System.Runtime.ExceptionServices;

namespace MsiPS.Engine.Runtime;

/// <summary>
/// Runs numbered items on all allowed threads. For a result that is the same at any thread limit, cut the work into
/// items that do not depend on that limit, store each item's result under its number, and combine them in order.
/// </summary>
internal static class ParallelWork
{
    [ThreadStatic]
    private static bool isInsideLoop;

    public static void For(this Work work, string activity, int count, Action<int> body) =>
        work.For(activity, count, () => 0, (item, _) => body(item));

    /// <summary>Each thread gets scratch space of its own, which is disposed of afterwards if it can be.</summary>
    /// <remarks>
    /// A loop inside a loop runs on its caller's thread. Where several items fail, the first of them is reported.
    /// </remarks>
    public static void For<TScratch>(
        this Work work, string activity, int count, Func<TScratch> newScratch, Action<int, TScratch> body)
    {
        var loop = new Loop<TScratch>(work, activity, count, newScratch, body);
        var threadCount = isInsideLoop ? 1 : Math.Min(work.ThreadLimit, count);

        // The calling thread takes items too, since it alone may show progress.
        var otherThreads = new Task[Math.Max(0, threadCount - 1)];
        for (var i = 0; i < otherThreads.Length; i++)
        {
            otherThreads[i] = Task.Run(loop.RunItems, CancellationToken.None);
        }

        loop.RunItems();
        Task.WaitAll(otherThreads, CancellationToken.None);

        loop.ThrowFirstFailure();
        work.ShowPending();
    }

    /// <summary>Cuts 0..count into blocks of a fixed size, and gives each one's first index and length.</summary>
    public static void ForBlocks<TScratch>(
        this Work work,
        string activity,
        int count,
        int blockSize,
        Func<TScratch> newScratch,
        Action<int, int, TScratch> body)
    {
        var blockCount = (int)(((long)count + blockSize - 1) / blockSize);
        work.For(activity, blockCount, newScratch, (block, scratch) =>
        {
            var first = block * blockSize;
            body(first, Math.Min(blockSize, count - first), scratch);
        });
    }

    /// <summary>What the threads of one loop share.</summary>
    private sealed class Loop<TScratch>(
        Work work, string activity, int count, Func<TScratch> newScratch, Action<int, TScratch> body)
    {
        private const int BeforeFirstItem = -1;

        private readonly bool isNested = isInsideLoop;
        private readonly SortedList<int, ExceptionDispatchInfo> failuresByItem = [];
        private int lastTaken = BeforeFirstItem;
        private volatile bool hasFailed;

        /// <summary>Takes one item after another, until none is left or any thread has failed.</summary>
        public void RunItems()
        {
            var item = BeforeFirstItem;
            var scratch = default(TScratch);
            isInsideLoop = true;
            try
            {
                scratch = newScratch();
                while (TryTake(ref item))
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
                hasFailed = true;
                lock (failuresByItem)
                {
                    failuresByItem[item] = ExceptionDispatchInfo.Capture(failure);
                }
            }
            finally
            {
                isInsideLoop = isNested;
                (scratch as IDisposable)?.Dispose();
            }
        }

        public void ThrowFirstFailure() => failuresByItem.Values.FirstOrDefault()?.Throw();

        private bool TryTake(ref int item)
        {
            if (hasFailed)
            {
                return false;
            }

            item = Interlocked.Increment(ref lastTaken);
            return item < count;
        }
    }
}
