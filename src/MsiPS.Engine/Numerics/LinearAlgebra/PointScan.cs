using System.Collections.Concurrent;

namespace MsiPS.Engine.Numerics.LinearAlgebra;

/// <summary>
/// Passes over all points again and again, tile by tile, and adds up what the tiles give. The points are cut into stretches that do not depend
/// on the thread limit, each with totals of its own, so neither does the result.
/// </summary>
internal sealed class PointScan<TScratch>
{
    private const int MostStretches = 32;
    private const int FewestStretches = 2;

    /// <summary>Of all stretches' totals together: 128 MB.</summary>
    private const int MostTotals = 1 << 24;

    private readonly Points points;
    private readonly Func<PointTile, TScratch> newScratch;
    private readonly int stretchLength;
    private readonly double[][] totals;
    private readonly ConcurrentStack<(PointTile Tile, TScratch Scratch)> idle = new();

    /// <param name="points">What to pass over.</param>
    /// <param name="totalCount">How many numbers a pass adds up.</param>
    /// <param name="newScratch">Makes a thread's scratch space, which is kept from pass to pass.</param>
    public PointScan(Points points, int totalCount, Func<PointTile, TScratch> newScratch)
    {
        const int leastTilesPerStretch = 4;
        (this.points, this.newScratch) = (points, newScratch);
        var capacity = PointTile.CapacityFor(points);
        var stretches = Math.Clamp(
            Math.Min(MostTotals / Math.Max(1, totalCount), points.Count / capacity / leastTilesPerStretch), FewestStretches, MostStretches);
        stretchLength = FloatTable.RoundUp(((points.Count - 1) / stretches) + 1, capacity);
        totals = [.. Enumerable.Range(0, ((points.Count - 1) / stretchLength) + 1).Select(_ => new double[totalCount])];
    }

    /// <summary>Gives the totals, which hold until the next pass.</summary>
    public double[] Pass(string activity, Work work, Action<PointTile, TScratch, double[]> visit)
    {
        work.For(activity, totals.Length, stretch =>
        {
            var (tile, scratch) = idle.TryPop(out var kept) ? kept : NewWorker();
            Array.Clear(totals[stretch]);
            var end = (int)Math.Min(points.Count, (stretch + 1L) * stretchLength);
            for (var first = stretch * stretchLength; first < end; first += tile.Count)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                tile.Load(first, end);
                visit(tile, scratch, totals[stretch]);
            }

            idle.Push((tile, scratch));
        });
        foreach (var other in totals.Skip(1))
        {
            Vectors.AddScaled(totals[0], other, 1);
        }

        return totals[0];
    }

    private (PointTile, TScratch) NewWorker()
    {
        var tile = new PointTile(points);
        return (tile, newScratch(tile));
    }
}
