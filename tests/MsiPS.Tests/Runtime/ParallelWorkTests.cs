namespace MsiPS.Tests.Runtime;

public class ParallelWorkTests
{
    [Theory, InlineData(1), InlineData(5)]
    public void Blocks_cover_every_index_once(int threads)
    {
        var visits = new int[1001];
        new Work { ThreadLimit = threads }.ForBlocks("", visits.Length, 64, () => 0, (first, count, _) =>
        {
            for (var i = first; i < first + count; i++)
            {
                Interlocked.Increment(ref visits[i]);
            }
        });
        Assert.All(visits, count => Assert.Equal(1, count));
    }

    [Fact]
    public void The_first_failing_item_is_reported_unwrapped()
    {
        var failure = Assert.Throws<InvalidDataException>(() => new Work { ThreadLimit = 4 }.For("", 100, item =>
        {
            if (item >= 7)
            {
                throw new InvalidDataException($"item {item}");
            }
        }));
        Assert.Equal("item 7", failure.Message);
    }

    [Fact]
    public void Cancelling_stops_the_loop()
    {
        using var source = new CancellationTokenSource();
        var done = 0;
        var work = new Work(null, source.Token) { ThreadLimit = 3 };
        Assert.Throws<OperationCanceledException>(() => work.For("", 1000, _ =>
        {
            Interlocked.Increment(ref done);
            source.Cancel();
        }));
        Assert.InRange(done, 1, 3);
    }

    [Fact]
    public void A_warning_from_a_worker_is_shown_once_and_on_the_owning_thread()
    {
        var listener = new Listener();
        var work = new Work(listener, TestContext.Current.CancellationToken) { ThreadLimit = 4 };
        var worker = new Thread(() => work.Warn("Odd", "Something is odd."));
        worker.Start();
        worker.Join();
        work.For("", 50, _ => work.Warn("Odd", "Something is odd."));
        Assert.Equal([("Something is odd. [Odd]", Environment.CurrentManagedThreadId)], listener.Warnings);
    }

    private sealed class Listener : IWorkListener
    {
        public List<(string, int)> Warnings { get; } = [];

        public void Warning(string message) => Warnings.Add((message, Environment.CurrentManagedThreadId));

        public void Verbose(string message)
        {
        }

        public void Progress(string activity, double fraction)
        {
        }
    }
}
