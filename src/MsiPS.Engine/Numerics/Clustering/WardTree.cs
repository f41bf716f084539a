using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>
/// Ward's hierarchical clustering (1963), by chains of nearest neighbours. It has the objective of k-means, and serves every count at once.
/// </summary>
internal sealed class WardTree
{
    private readonly (int Kept, int Absorbed, float Cost)[] merges;

    public WardTree(DistanceTable distances, Work work)
    {
        var costs = Array.ConvertAll(distances.Rows, row => Array.ConvertAll(row, distance => distance * distance));
        var sizes = Array.ConvertAll(costs, _ => 1);
        var found = new List<(int Kept, int Absorbed, float Cost)>();
        var chain = new List<int>();
        while (found.Count < costs.Length - 1)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (chain.Count == 0)
            {
                chain.Add(Array.FindIndex(sizes, size => size > 0));
            }

            int last = chain[^1], previous = chain.Count > 1 ? chain[^2] : -1, nearest = Nearest(costs[last], sizes, last, previous);
            if (nearest == previous)
            {
                found.Add((last, previous, costs[last][previous]));
                Merge(costs, sizes, last, previous);
                chain.RemoveRange(chain.Count - 2, 2);
            }
            else
            {
                chain.Add(nearest);
            }
        }

        merges = [.. found.OrderBy(merge => merge.Cost)];
    }

    /// <summary>What it costs to go from so many clusters to one fewer: twice the rise in the sum of squares.</summary>
    public double CostOfMerging(int count) => merges[merges.Length + 1 - count].Cost;

    /// <summary>Each point's cluster, from 0, when there are so many.</summary>
    public int[] Cut(int count)
    {
        int[] parents = [.. Enumerable.Range(0, merges.Length + 1)];
        foreach (var (kept, absorbed, _) in merges.Take(parents.Length - count))
        {
            parents[absorbed] = kept;
        }

        int Root(int point)
        {
            while (parents[point] != point)
            {
                point = parents[point] = parents[parents[point]];
            }

            return point;
        }

        var roots = Enumerable.Range(0, parents.Length).Select(Root).ToArray();
        var distinct = roots.Distinct().ToList();
        return Array.ConvertAll(roots, distinct.IndexOf);
    }

    /// <summary>The previous link wins a tie, or the chain could run in a circle.</summary>
    [MethodImpl(Jit.Optimized)]
    private static int Nearest(float[] costs, int[] sizes, int self, int previous)
    {
        var nearest = previous;
        for (var other = 0; other < costs.Length; other++)
        {
            nearest = sizes[other] > 0 && other != self && (nearest < 0 || costs[other] < costs[nearest]) ? other : nearest;
        }

        return nearest;
    }

    /// <summary>The update of Lance and Williams (1967).</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Merge(float[][] costs, int[] sizes, int kept, int absorbed)
    {
        double a = sizes[kept], b = sizes[absorbed], between = costs[kept][absorbed];
        (sizes[kept], sizes[absorbed]) = (sizes[kept] + sizes[absorbed], 0);
        for (var other = 0; other < sizes.Length; other++)
        {
            if (sizes[other] is > 0 and var c && other != kept)
            {
                var cost = (((a + c) * costs[kept][other]) + ((b + c) * costs[absorbed][other]) - (c * between)) / (a + b + c);
                costs[kept][other] = costs[other][kept] = (float)Math.Max(cost, between);
            }
        }
    }
}
