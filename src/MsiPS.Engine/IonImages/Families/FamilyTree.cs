using System.Runtime.CompilerServices;

namespace MsiPS.Engine.IonImages.Families;

/// <summary>
/// The images joined by weighted average linkage, by chains of nearest neighbours. Unlike Ward's method or k-means,
/// it does not prefer families of equal size.
/// </summary>
internal sealed class FamilyTree
{
    private const int None = -1;

    /// <summary>Every branch of two sides, each after its sides. The last is the root.</summary>
    private readonly List<Branch> forks = [];

    private readonly Branch root;

    public FamilyTree(float[][] correlations, double[] weights, SplitLimits limits, Work work)
    {
        var rule = new SplitRule(correlations, weights, limits);
        var between = Array.ConvertAll(correlations, row => (float[])row.Clone());
        Branch[] branches = [.. weights.Select((weight, image) => new Branch(image, weight))];
        List<int> open = [.. Enumerable.Range(0, weights.Length)];
        var chain = new List<int>();
        while (open.Count > 1)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (chain.Count == 0)
            {
                chain.Add(open[0]);
            }

            // The chain grows until its last two branches are each other's nearest.
            var last = chain[^1];
            var previous = chain.Count > 1 ? chain[^2] : None;
            var nearest = Nearest(between[last], open, last, previous);
            if (nearest != previous)
            {
                chain.Add(nearest);
                continue;
            }

            var fork = new Branch(branches[last], branches[previous], between[last][previous]);
            fork.Distinctness = rule.Distinctness(fork);
            forks.Add(fork);

            open.Remove(previous);
            Absorb(between, open, last, previous, absorbedShare: branches[previous].Weight / fork.Weight);
            branches[last] = fork;
            chain.RemoveRange(chain.Count - 2, 2);
        }

        root = branches[open[0]];
    }

    /// <summary>Each distinct fork adds a family, and each doubtful one a part of one.</summary>
    public double FamilyCount => 1 + forks.Sum(fork => fork.Distinctness);

    /// <summary>The members of so many families, cut at the most distinct forks. Stray images are in none.</summary>
    public int[][] Cut(int count)
    {
        var cuts = forks
            .OrderByDescending(fork => fork.Distinctness)
            .ThenByDescending(fork => fork.Members.Length)
            .Take(count - 1)
            .ToHashSet();

        var divided = new HashSet<Branch>();
        foreach (var fork in forks)
        {
            if (cuts.Contains(fork) || fork.Sides.Any(divided.Contains))
            {
                divided.Add(fork);
            }
        }

        var families = forks.Where(cuts.Contains).SelectMany(fork => fork.Sides).Except(divided).DefaultIfEmpty(root);
        return [.. families.Select(family => family.Members).OrderByDescending(members => members.Length).Take(count)];
    }

    /// <summary>The previous link wins a tie, or the chain could run in a circle.</summary>
    [MethodImpl(Jit.Optimized)]
    private static int Nearest(float[] correlations, List<int> open, int self, int previous)
    {
        var nearest = previous;
        foreach (var other in open)
        {
            if (other != self && (nearest == None || correlations[other] > correlations[nearest]))
            {
                nearest = other;
            }
        }

        return nearest;
    }

    /// <summary>In doubles, so that rounding never lifts a mean above both of its terms.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Absorb(float[][] between, List<int> open, int kept, int absorbed, double absorbedShare)
    {
        foreach (var other in open)
        {
            var mean = ((1 - absorbedShare) * between[kept][other]) + (absorbedShare * between[absorbed][other]);
            between[kept][other] = (float)mean;
            between[other][kept] = (float)mean;
        }
    }
}
