using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>Density-based clusters of points in three dimensions (Ester, Kriegel, Sander and Xu 1996), for any number of radii.</summary>
internal sealed class Dbscan
{
    public const int Noise = -1;

    /// <summary>Sorted by X, so that a search for neighbours can stop early to both sides.</summary>
    private readonly Vector3[] points;
    private readonly int[] numbers;
    private readonly float[] coreDistances;

    /// <param name="points">What to cluster.</param>
    /// <param name="minimumPoints">How many points, itself included, a core point has within the radius.</param>
    /// <param name="work">For the search for each point's nearest.</param>
    public Dbscan(Vector3[] points, int minimumPoints, Work work)
    {
        numbers = [.. Enumerable.Range(0, points.Length).OrderBy(point => points[point].X)];
        this.points = points.At(numbers);
        coreDistances = new float[points.Length];
        work.For("Measuring density", points.Length, () => new float[minimumPoints], (point, nearest) =>
            coreDistances[point] = CoreDistance(point, nearest));
    }

    /// <summary>The radii at which the points become core points, in no order. Infinite where there are too few points.</summary>
    public IReadOnlyList<float> CoreDistances => coreDistances;

    /// <summary>Each point's cluster, from 0, or <see cref="Noise"/>.</summary>
    public int[] Clusters(double radius, Work work)
    {
        var clusters = Enumerable.Repeat(Noise, points.Length).ToArray();
        var cores = new Stack<int>();
        for (int start = 0, cluster = 0; start < points.Length; start++)
        {
            if (clusters[start] == Noise && coreDistances[start] <= radius)
            {
                clusters[start] = cluster++;
                for (cores.Push(start); cores.Count > 0;)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    Spread(cores.Pop(), radius, clusters, cores);
                }
            }
        }

        Array.Sort((int[])numbers.Clone(), clusters);
        return clusters;
    }

    [MethodImpl(Jit.Optimized)]
    private void Spread(int core, double radius, int[] clusters, Stack<int> cores)
    {
        var centre = points[core];
        for (var side = -1; side <= 1; side += 2)
        {
            for (var other = core + side; (uint)other < points.Length && Math.Abs(points[other].X - centre.X) <= radius; other += side)
            {
                if (clusters[other] == Noise && Vector3.Distance(points[other], centre) <= radius)
                {
                    clusters[other] = clusters[core];
                    if (coreDistances[other] <= radius)
                    {
                        cores.Push(other);
                    }
                }
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private float CoreDistance(int point, float[] nearest)
    {
        Array.Fill(nearest, float.PositiveInfinity);
        nearest[0] = 0;
        var (centre, last) = (points[point], nearest.Length - 1);
        for (var side = -1; side <= 1; side += 2)
        {
            for (var other = point + side; (uint)other < points.Length && Math.Abs(points[other].X - centre.X) < nearest[last]; other += side)
            {
                var distance = Vector3.Distance(points[other], centre);
                for (var place = last; place > 0 && nearest[place] > distance; place--)
                {
                    nearest[place] = Math.Max(distance, nearest[place - 1]);
                }
            }
        }

        return nearest[last];
    }
}
