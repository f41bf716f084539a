using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>Lloyd's iterations for several runs of k-means at once.</summary>
internal static class Lloyd
{
    private const int MostIterations = 300;

    /// <summary>A run ends when its centres' squared steps sum to this share of a dimension's mean variance.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>A run is given up when, at its present pace, it would need more iterations than this to catch up with the best.</summary>
    private const int Patience = 100;

    public static void Converge(Points points, float[] norms, KMeansRun[] allRuns, Work work)
    {
        var runs = allRuns;
        var (centres, length) = (runs.Sum(run => run.Centres.Length), runs[0].ChangeCount);
        var scan = new PointScan<(FloatTable Distances, float[] Point)>(
            points, runs.Length * length, tile => (new FloatTable(centres, tile.Capacity), new float[points.Dimensions]));
        for (var iteration = 0; iteration < MostIterations && runs.Length > 0; iteration++)
        {
            var distances = new CentreDistances([.. runs.SelectMany(run => run.Centres)], norms);
            var changes = scan.Pass("Clustering", work, (tile, scratch, sums) =>
            {
                distances.Measure(tile, scratch.Distances);
                Assign(tile, scratch.Distances, runs, scratch.Point, sums);
            });
            runs = [.. runs.Where((run, i) => run.Update(changes.AsSpan(i * length, length)) > Tolerance / points.Dimensions)];
            var best = allRuns.Min(run => run.Inertia);
            runs = Array.FindAll(runs, run => run.Inertia - best <= Patience * run.LastGain);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void Assign(PointTile tile, FloatTable distances, KMeansRun[] runs, float[] coordinates, double[] changes)
    {
        var (count, length, stride) = (runs[0].Centres.Length, runs[0].ChangeCount, distances.Stride);
        for (var point = 0; point < tile.Count; point++)
        {
            var isLoaded = false;
            for (var run = 0; run < runs.Length; run++)
            {
                var (nearest, distance) = Nearest(distances.Cells.Slice((run * count * stride) + point), stride, count);
                changes[((run + 1) * length) - 1] += distance;
                if (nearest != runs[run].ClusterOfPoint[tile.First + point])
                {
                    if (!isLoaded)
                    {
                        tile.Values.CopyColumn(point, coordinates);
                        isLoaded = true;
                    }

                    runs[run].Move(tile.First + point, coordinates, nearest, changes.AsSpan(run * length, length));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Centre, float Distance) Nearest(ReadOnlySpan<float> distances, int stride, int count)
    {
        var (nearest, least) = (0, distances[0]);
        for (var centre = 1; centre < count; centre++)
        {
            if (distances[centre * stride] < least)
            {
                (nearest, least) = (centre, distances[centre * stride]);
            }
        }

        return (nearest, least);
    }
}
