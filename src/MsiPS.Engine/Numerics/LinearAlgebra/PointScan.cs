using System.Collections.Concurrent;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>
/// Passes over all points again and again, tile by tile, and adds up what the tiles give. The points are cut into
/// stretches that do not depend on the thread limit, each with totals of its own, so neither does the result.
/// </summary>
internal sealed class PointScan<TScratch>
{
    /// <summary>More stretches keep more threads busy, but each has totals to clear and add in every pass.</summary>
    private const int MostStretches = 32;

    /// <summary>Even a small or very wide set of points gets a second thread.</summary>
    private const int FewestStretches = 2;

    /// <summary>With fewer, a stretch's totals would cost about as much as its tiles.</summary>
    private const int FewestTilesPerStretch = 4;

    /// <summary>Of all stretches' totals together: 128 MB.</summary>
    private const int MostTotals = 1 << 24;

    private readonly Points points;
    private readonly Func<PointTile, TScratch> newScratch;
    private readonly int stretchLength;
    private readonly double[][] totalsOfStretch;
    private readonly ConcurrentStack<Worker> idleWorkers = new();

    /// <param name="points">What to pass over.</param>
    /// <param name="totalCount">How many numbers a pass adds up.</param>
    /// <param name="newScratch">Makes a thread's scratch space, which is kept from pass to pass.</param>
    public PointScan(Points points, int totalCount, Func<PointTile, TScratch> newScratch)
    {
        this.points = points;
        this.newScratch = newScratch;

        var pointsPerTile = PointTile.CapacityFor(points);
        var mostByMemory = MostTotals / Math.Max(1, totalCount);
        var mostByTiles = points.Count / pointsPerTile / FewestTilesPerStretch;
        var wantedStretches = Math.Clamp(Math.Min(mostByMemory, mostByTiles), FewestStretches, MostStretches);
        stretchLength = FloatTable.RoundUp(((points.Count - 1) / wantedStretches) + 1, pointsPerTile);

        var stretchCount = ((points.Count - 1) / stretchLength) + 1;
        totalsOfStretch = [.. Enumerable.Range(0, stretchCount).Select(_ => new double[totalCount])];
    }

    /// <summary>Gives the totals, which hold until the next pass.</summary>
    public double[] Pass(string activity, Work work, Action<PointTile, TScratch, double[]> visit)
    {
        work.For(activity, totalsOfStretch.Length, stretch =>
        {
            var worker = TakeWorker();
            Array.Clear(totalsOfStretch[stretch]);
            var end = (int)Math.Min(points.Count, (stretch + 1L) * stretchLength);
            for (var first = stretch * stretchLength; first < end; first += worker.Tile.Count)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                worker.Tile.Load(first, end);
                visit(worker.Tile, worker.Scratch, totalsOfStretch[stretch]);
            }

            idleWorkers.Push(worker);
        });

        var totals = totalsOfStretch[0];
        foreach (var laterTotals in totalsOfStretch.Skip(1))
        {
            Vectors.AddScaled(totals, laterTotals, 1);
        }

        return totals;
    }

    private Worker TakeWorker()
    {
        if (idleWorkers.TryPop(out var worker))
        {
            return worker;
        }

        var tile = new PointTile(points);
        return new Worker(tile, newScratch(tile));
    }

    private sealed record Worker(PointTile Tile, TScratch Scratch);
}
