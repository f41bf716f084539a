using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>Greedy k-means++ (Arthur and Vassilvitskii 2007): each centre is the best of a few points drawn by their squared distance.</summary>
internal static class KMeansSeeding
{
    /// <summary>The first centres of each start, which has a random sequence of its own.</summary>
    public static double[][][] Centres(Points points, float[] norms, int count, SeededRandom[] starts, Work work)
    {
        var trials = 2 + (int)Math.Log(count);
        var centres = Array.ConvertAll(starts, _ => new double[count][]);
        var nearest = Array.ConvertAll(starts, _ => Enumerable.Repeat(float.MaxValue, points.Count).ToArray());
        float[][] nearestIfChosen = [.. Enumerable.Range(0, starts.Length * trials).Select(_ => new float[points.Count])];
        var scan = new PointScan<FloatTable>(points, nearestIfChosen.Length, tile => new FloatTable(nearestIfChosen.Length, tile.Capacity));
        for (var centre = 0; centre < count; centre++)
        {
            // The first centre is left to chance, or every start would begin in the middle.
            var tried = centre == 0 ? 1 : trials;
            double[][] candidates = [.. starts.SelectMany((random, start) => Draw(nearest[start], tried, random)).Select(points.Coordinates)];
            var distances = new CentreDistances(candidates, norms);
            var costs = scan.Pass("Choosing first centres", work, (tile, table, sums) =>
            {
                distances.Measure(tile, table);
                for (var i = 0; i < candidates.Length; i++)
                {
                    sums[i] += Lower(nearest[i / tried].AsSpan(tile.First), table.Row(i, tile.Count), nearestIfChosen[i].AsSpan(tile.First));
                }
            });
            for (var start = 0; start < starts.Length; start++)
            {
                var best = Enumerable.Range(start * tried, tried).MinBy(i => costs[i]);
                centres[start][centre] = candidates[best];
                (nearest[start], nearestIfChosen[best]) = (nearestIfChosen[best], nearest[start]);
            }
        }

        return centres;
    }

    [MethodImpl(Jit.Optimized)]
    private static int[] Draw(float[] weights, int count, SeededRandom random)
    {
        var total = Sums.Total(weights);
        var drawn = new int[count];
        for (var i = 0; i < count; i++)
        {
            var (left, point) = (total * random.NextDouble(), 0);
            while (point < weights.Length - 1 && (left -= weights[point]) >= 0)
            {
                point++;
            }

            drawn[i] = point;
        }

        return drawn;
    }

    [MethodImpl(Jit.Optimized)]
    private static double Lower(ReadOnlySpan<float> nearest, ReadOnlySpan<float> distances, Span<float> lower)
    {
        TensorPrimitives.Min(nearest.Slice(0, distances.Length), distances, lower);
        return Sums.Total(lower.Slice(0, distances.Length));
    }
}
