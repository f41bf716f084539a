using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>
/// Ward's hierarchical clustering (1963), by chains of nearest neighbours. It has the objective of k-means, and serves
/// every count at once.
/// </summary>
internal sealed class WardTree
{
    private const int None = -1;

    /// <summary>By rising cost. A cluster goes by the number of one of its points.</summary>
    private readonly Merge[] merges;

    public WardTree(DistanceTable distances, Work work)
    {
        var costs = Array.ConvertAll(distances.Rows, row => Array.ConvertAll(row, distance => distance * distance));
        var sizes = Array.ConvertAll(costs, _ => 1);
        var found = new List<Merge>();
        var chain = new List<int>();
        while (found.Count < costs.Length - 1)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (chain.Count == 0)
            {
                chain.Add(Array.FindIndex(sizes, size => size > 0));
            }

            // The chain grows until its last two clusters are each other's nearest.
            var last = chain[^1];
            var previous = chain.Count > 1 ? chain[^2] : None;
            var nearest = NearestCluster(costs[last], sizes, last, previous);
            if (nearest == previous)
            {
                found.Add(new Merge(last, previous, costs[last][previous]));
                Absorb(costs, sizes, last, previous);
                chain.RemoveRange(chain.Count - 2, 2);
            }
            else
            {
                chain.Add(nearest);
            }
        }

        merges = [.. found.OrderBy(merge => merge.Cost)];
    }

    private int PointCount => merges.Length + 1;

    /// <summary>What it costs to go from so many clusters to one fewer: twice the rise in the sum of squares.</summary>
    public double CostOfMerging(int count) => merges[PointCount - count].Cost;

    /// <summary>Each point's cluster, from 0, when there are so many.</summary>
    public int[] Cut(int count)
    {
        int[] parents = [.. Enumerable.Range(0, PointCount)];
        foreach (var merge in merges.Take(PointCount - count))
        {
            parents[merge.Absorbed] = merge.Kept;
        }

        int[] roots = [.. Enumerable.Range(0, PointCount).Select(point => FindRoot(parents, point))];
        var distinctRoots = roots.Distinct().ToList();
        return Array.ConvertAll(roots, distinctRoots.IndexOf);
    }

    /// <summary>Halves the path as it goes, which keeps later searches short.</summary>
    private static int FindRoot(int[] parents, int point)
    {
        while (parents[point] != point)
        {
            parents[point] = parents[parents[point]];
            point = parents[point];
        }

        return point;
    }

    /// <summary>The previous link wins a tie, or the chain could run in a circle.</summary>
    [MethodImpl(Jit.Optimized)]
    private static int NearestCluster(float[] costs, int[] sizes, int self, int previous)
    {
        var nearest = previous;
        for (var other = 0; other < costs.Length; other++)
        {
            if (sizes[other] == 0 || other == self)
            {
                continue;
            }

            if (nearest == None || costs[other] < costs[nearest])
            {
                nearest = other;
            }
        }

        return nearest;
    }

    /// <summary>Joins two clusters, and updates the costs by the formula of Lance and Williams (1967).</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Absorb(float[][] costs, int[] sizes, int kept, int absorbed)
    {
        double keptSize = sizes[kept];
        double absorbedSize = sizes[absorbed];
        double mergeCost = costs[kept][absorbed];
        sizes[kept] += sizes[absorbed];
        sizes[absorbed] = 0;

        for (var other = 0; other < sizes.Length; other++)
        {
            var otherSize = sizes[other];
            if (otherSize == 0 || other == kept)
            {
                continue;
            }

            var fromKept = (keptSize + otherSize) * costs[kept][other];
            var fromAbsorbed = (absorbedSize + otherSize) * costs[absorbed][other];
            var cost = (fromKept + fromAbsorbed - (otherSize * mergeCost)) / (keptSize + absorbedSize + otherSize);

            // Rounding must not make a later merge cheaper than this one, since the merges are sorted by cost.
            costs[kept][other] = (float)Math.Max(cost, mergeCost);
            costs[other][kept] = costs[kept][other];
        }
    }

    private readonly record struct Merge(int Kept, int Absorbed, float Cost);
}
