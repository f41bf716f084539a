using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>Lloyd's iterations for several runs of k-means at once.</summary>
internal static class Lloyd
{
    /// <summary>Bounds the time on data without clusters, where the centres drift for long.</summary>
    private const int MostIterations = 300;

    /// <summary>A run ends when its centres' squared shifts sum to this share of a dimension's mean variance.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>
    /// A run is given up when, at its present pace, it would need more iterations than this to catch up with the best.
    /// </summary>
    private const int MostIterationsBehind = 100;

    public static void Converge(Points points, float[] squaredNorms, KMeansRun[] allRuns, Work work)
    {
        var centreCount = allRuns.Sum(run => run.Centres.Length);
        var changeCount = allRuns[0].ChangeCount;
        var scan = new PointScan<Scratch>(
            points,
            allRuns.Length * changeCount,
            tile => new Scratch(new FloatTable(centreCount, tile.Capacity), new float[points.Dimensions]));

        // In tiles the total variance is 1.
        var leastSquaredShift = Tolerance / points.Dimensions;
        var runs = allRuns;
        for (var iteration = 0; iteration < MostIterations && runs.Length > 0; iteration++)
        {
            var distances = new CentreDistances([.. runs.SelectMany(run => run.Centres)], squaredNorms);
            var changes = scan.Pass("Clustering", work, (tile, scratch, sums) =>
            {
                distances.Measure(tile, scratch.Distances);
                AssignPoints(tile, scratch.Distances, runs, scratch.Coordinates, sums);
            });

            var stillMoving = new List<KMeansRun>();
            for (var i = 0; i < runs.Length; i++)
            {
                var squaredShift = runs[i].MoveCentres(changes.AsSpan(i * changeCount, changeCount));
                if (squaredShift > leastSquaredShift)
                {
                    stillMoving.Add(runs[i]);
                }
            }

            var bestInertia = allRuns.Min(run => run.Inertia);
            runs = [.. stillMoving.Where(run => run.Inertia - bestInertia <= MostIterationsBehind * run.LastGain)];
        }
    }

    /// <summary>Gives each point of a tile to its nearest centre, in every run.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void AssignPoints(
        PointTile tile, FloatTable distances, KMeansRun[] runs, float[] coordinates, double[] changes)
    {
        var centresPerRun = runs[0].Centres.Length;
        var changeCount = runs[0].ChangeCount;
        var stride = distances.Stride;
        for (var point = 0; point < tile.Count; point++)
        {
            var hasCoordinates = false;
            for (var run = 0; run < runs.Length; run++)
            {
                var column = distances.Cells.Slice((run * centresPerRun * stride) + point);
                var (nearest, squaredDistance) = NearestCentre(column, stride, centresPerRun);
                var lastChangeOfRun = ((run + 1) * changeCount) - 1;
                changes[lastChangeOfRun] += squaredDistance;
                if (nearest == runs[run].ClusterOfPoint[tile.First + point])
                {
                    continue;
                }

                if (!hasCoordinates)
                {
                    tile.Values.CopyColumn(point, coordinates);
                    hasCoordinates = true;
                }

                var changesOfRun = changes.AsSpan(run * changeCount, changeCount);
                runs[run].MovePoint(tile.First + point, coordinates, nearest, changesOfRun);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Centre, float SquaredDistance) NearestCentre(ReadOnlySpan<float> column, int stride, int count)
    {
        var nearest = 0;
        var least = column[0];
        for (var centre = 1; centre < count; centre++)
        {
            var squaredDistance = column[centre * stride];
            if (squaredDistance < least)
            {
                nearest = centre;
                least = squaredDistance;
            }
        }

        return (nearest, least);
    }

    /// <summary>One thread's space for a tile's distances, and for the point that it is moving.</summary>
    private sealed record Scratch(FloatTable Distances, float[] Coordinates);
}
