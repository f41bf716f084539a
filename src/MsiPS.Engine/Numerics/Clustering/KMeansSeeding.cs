using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>
/// Greedy k-means++ (Arthur and Vassilvitskii 2007): each centre is the best of a few candidates, which are drawn by
/// their squared distance from the nearest centre so far.
/// </summary>
internal sealed class KMeansSeeding
{
    private readonly Points points;
    private readonly float[] squaredNorms;
    private readonly SeededRandom[] randomOfStart;
    private readonly PointScan<FloatTable> scan;

    /// <summary>For each start, every point's squared distance from its nearest centre.</summary>
    private readonly float[][] nearest;

    /// <summary>For each candidate of each start, what those distances become if it is chosen.</summary>
    private readonly float[][] nearestIfChosen;

    private KMeansSeeding(Points points, float[] squaredNorms, SeededRandom[] randomOfStart, int trials)
    {
        this.points = points;
        this.squaredNorms = squaredNorms;
        this.randomOfStart = randomOfStart;

        var candidateCount = randomOfStart.Length * trials;
        nearest = Array.ConvertAll(randomOfStart, _ => Enumerable.Repeat(float.MaxValue, points.Count).ToArray());
        nearestIfChosen = [.. Enumerable.Range(0, candidateCount).Select(_ => new float[points.Count])];
        scan = new PointScan<FloatTable>(points, candidateCount, tile => new FloatTable(candidateCount, tile.Capacity));
    }

    /// <summary>The first centres of each start, which has a random sequence of its own.</summary>
    public static double[][][] ChooseCentres(
        Points points, float[] squaredNorms, int count, SeededRandom[] randomOfStart, Work work)
    {
        // 2 + ln k candidates, as in scikit-learn.
        var trials = 2 + (int)Math.Log(count);
        var seeding = new KMeansSeeding(points, squaredNorms, randomOfStart, trials);
        var centresOfStart = Array.ConvertAll(randomOfStart, _ => new double[count][]);
        for (var centre = 0; centre < count; centre++)
        {
            // The first centre is left to chance, or every start would begin in the middle.
            var chosen = seeding.ChooseNextCentres(centre == 0 ? 1 : trials, work);
            for (var start = 0; start < chosen.Length; start++)
            {
                centresOfStart[start][centre] = chosen[start];
            }
        }

        return centresOfStart;
    }

    /// <summary>For each start, the candidate that leaves the least inertia.</summary>
    private double[][] ChooseNextCentres(int trials, Work work)
    {
        var candidates = randomOfStart
            .SelectMany((random, start) => DrawByWeight(nearest[start], trials, random))
            .Select(points.Coordinates)
            .ToArray();
        var inertias = TryCandidates(candidates, trials, work);

        var chosen = new double[randomOfStart.Length][];
        for (var start = 0; start < chosen.Length; start++)
        {
            var best = Enumerable.Range(start * trials, trials).MinBy(candidate => inertias[candidate]);
            chosen[start] = candidates[best];
            (nearest[start], nearestIfChosen[best]) = (nearestIfChosen[best], nearest[start]);
        }

        return chosen;
    }

    /// <summary>Fills <see cref="nearestIfChosen"/>, and gives its sum for each candidate.</summary>
    private double[] TryCandidates(double[][] candidates, int trials, Work work)
    {
        var distances = new CentreDistances(candidates, squaredNorms);
        return scan.Pass("Choosing first centres", work, (tile, table, inertias) =>
        {
            distances.Measure(tile, table);
            for (var candidate = 0; candidate < candidates.Length; candidate++)
            {
                var before = nearest[candidate / trials].AsSpan(tile.First, tile.Count);
                var after = nearestIfChosen[candidate].AsSpan(tile.First, tile.Count);
                inertias[candidate] += TakeSmallerAndSum(before, table.Row(candidate, tile.Count), after);
            }
        });
    }

    [MethodImpl(Jit.Optimized)]
    private static int[] DrawByWeight(float[] weights, int count, SeededRandom random)
    {
        var total = Sums.Total(weights);
        var drawn = new int[count];
        for (var i = 0; i < count; i++)
        {
            var remaining = total * random.NextDouble();
            var point = 0;
            while (point < weights.Length - 1 && remaining >= weights[point])
            {
                remaining -= weights[point];
                point++;
            }

            drawn[i] = point;
        }

        return drawn;
    }

    [MethodImpl(Jit.Optimized)]
    private static double TakeSmallerAndSum(ReadOnlySpan<float> first, ReadOnlySpan<float> second, Span<float> smaller)
    {
        TensorPrimitives.Min(first, second, smaller);
        return Sums.Total(smaller);
    }
}
