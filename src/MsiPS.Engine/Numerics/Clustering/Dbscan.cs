using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>
/// Density-based clusters of points in three dimensions (Ester, Kriegel, Sander and Xu 1996), for any number of radii.
/// </summary>
internal sealed class Dbscan
{
    public const int Noise = -1;

    /// <summary>Sorted by X, so that a search for neighbours can stop early to both sides.</summary>
    private readonly Vector3[] points;

    /// <summary>Where each sorted point stood in the caller's array.</summary>
    private readonly int[] originalIndices;

    private readonly float[] coreDistances;

    /// <param name="points">What to cluster.</param>
    /// <param name="minimumPoints">How many points, itself included, a core point has within the radius.</param>
    /// <param name="work">For the search for each point's nearest.</param>
    public Dbscan(Vector3[] points, int minimumPoints, Work work)
    {
        originalIndices = [.. Enumerable.Range(0, points.Length).OrderBy(point => points[point].X)];
        this.points = points.At(originalIndices);
        coreDistances = new float[points.Length];
        work.For("Measuring density", points.Length, () => new float[minimumPoints], (point, nearestDistances) =>
            coreDistances[point] = CoreDistance(point, nearestDistances));
    }

    /// <summary>
    /// The radii at which the points become core points, in no order. Infinite where there are too few points.
    /// </summary>
    public IReadOnlyList<float> CoreDistances => coreDistances;

    /// <summary>Each point's cluster, from 0, or <see cref="Noise"/>.</summary>
    public int[] Clusters(double radius, Work work)
    {
        var clusters = Enumerable.Repeat(Noise, points.Length).ToArray();
        var coresToExpand = new Stack<int>();
        var clusterCount = 0;
        for (var start = 0; start < points.Length; start++)
        {
            if (clusters[start] == Noise && IsCore(start, radius))
            {
                clusters[start] = clusterCount;
                clusterCount++;
                coresToExpand.Push(start);
            }

            while (coresToExpand.Count > 0)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                Expand(coresToExpand.Pop(), radius, clusters, coresToExpand);
            }
        }

        // Back into the caller's order.
        Array.Sort(keys: (int[])originalIndices.Clone(), items: clusters);
        return clusters;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCore(int point, double radius) => coreDistances[point] <= radius;

    /// <summary>Adds a core point's free neighbours to its cluster.</summary>
    [MethodImpl(Jit.Optimized)]
    private void Expand(int core, double radius, int[] clusters, Stack<int> coresToExpand)
    {
        var centre = points[core];
        for (var direction = -1; direction <= 1; direction += 2)
        {
            for (var other = core + direction; (uint)other < points.Length; other += direction)
            {
                var canBeNeighbour = Math.Abs(points[other].X - centre.X) <= radius;
                if (!canBeNeighbour)
                {
                    break;
                }

                if (clusters[other] == Noise && Vector3.Distance(points[other], centre) <= radius)
                {
                    clusters[other] = clusters[core];
                    if (IsCore(other, radius))
                    {
                        coresToExpand.Push(other);
                    }
                }
            }
        }
    }

    /// <summary>Collects the smallest distances from a point in rising order, and gives the last of them.</summary>
    [MethodImpl(Jit.Optimized)]
    private float CoreDistance(int point, float[] nearestDistances)
    {
        Array.Fill(nearestDistances, float.PositiveInfinity);
        nearestDistances[0] = 0;

        var centre = points[point];
        var last = nearestDistances.Length - 1;
        for (var direction = -1; direction <= 1; direction += 2)
        {
            for (var other = point + direction; (uint)other < points.Length; other += direction)
            {
                var canBeNearer = Math.Abs(points[other].X - centre.X) < nearestDistances[last];
                if (!canBeNearer)
                {
                    break;
                }

                // Inserts the distance, and shifts the larger ones up.
                var distance = Vector3.Distance(points[other], centre);
                for (var place = last; place > 0 && nearestDistances[place] > distance; place--)
                {
                    nearestDistances[place] = Math.Max(distance, nearestDistances[place - 1]);
                }
            }
        }

        return nearestDistances[last];
    }
}
