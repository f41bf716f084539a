using System.Runtime.CompilerServices;
using MsiPS.Engine.Similarity.Fingerprints;
using MsiPS.Engine.Similarity.Indices;

namespace MsiPS.Engine.Similarity.Medoids;

/// <summary>The members of a group whose removal leaves the smallest similarity.</summary>
/// <param name="Pixels">Ascending.</param>
/// <param name="Similarity">What their removal leaves.</param>
internal sealed record GroupMedoids(int[] Pixels, double? Similarity);

/// <summary>Finds medoids in linear time by complementary similarity (Ellin et al. 2024). One serves one thread.</summary>
/// <remarks>Removing a member changes only the bins that it has on, each by an amount that depends on the bin's number of ones alone.</remarks>
internal sealed class MedoidSearch(FingerprintStore store, SimilarityIndex index, SimilarityOptions options, Work work)
{
    private readonly GroupCounts counts = new(store);
    private readonly int[] buffer = store.NewBuffer();
    private readonly int[] bins = new int[store.BinCount];

    /// <summary>The rule is that of a group with one member less, at a single coincidence threshold.</summary>
    public GroupMedoids Find(int[] members, CounterRule rule)
    {
        counts.Clear();
        counts.GrowTo(members.Length, members, work);

        // A bin that is on in all members loses a one whichever is removed.
        Counters Bin(int ones) => rule.OfBin(Math.Clamp(ones, 0, members.Length - 1), rule.Thresholds[0]);
        Counters[] changes = [.. Enumerable.Range(0, members.Length + 1).Select(ones => Bin(ones - 1).Plus(Bin(ones), -1))];
        var withoutBlank = default(Counters);
        for (var ones = 0; ones <= members.Length; ones++)
        {
            withoutBlank = withoutBlank.Plus(Bin(ones), counts.Histogram(0)[ones]);
        }

        var left = Array.ConvertAll(
            members, pixel => IndexFormulas.Value(index, rule.Finish(withoutBlank.Plus(Change(pixel, changes))), options.WeightedDenominator));
        var smallest = left.Min();
        return new([.. members.Where((_, i) => left[i] == smallest).OrderBy(pixel => pixel)], smallest);
    }

    [MethodImpl(Jit.Optimized)]
    private Counters Change(int pixel, Counters[] changes)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var onesOfBin = counts.Ones;
        var ones = store.Read(pixel, buffer).BinsOn(bins);
        foreach (ref var bin in ones)
        {
            bin = onesOfBin[bin];
        }

        // Power weights are not whole numbers, and equal sums stay equal only when they are added in the same order.
        Array.Sort(bins, 0, options.Weight == CounterWeight.Power ? ones.Length : 0);
        var change = default(Counters);
        foreach (var count in ones)
        {
            change = change.Plus(changes[count]);
        }

        return change;
    }
}
