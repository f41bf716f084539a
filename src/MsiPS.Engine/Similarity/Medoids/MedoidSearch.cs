using System.Runtime.CompilerServices;
using MsiPS.Engine.Similarity.Fingerprints;
using MsiPS.Engine.Similarity.Indices;

namespace MsiPS.Engine.Similarity.Medoids;

/// <summary>The members of a group whose removal leaves the smallest similarity.</summary>
/// <param name="Pixels">Ascending.</param>
/// <param name="Similarity">The complementary similarity: that of the group without one of these pixels.</param>
internal sealed record GroupMedoids(int[] Pixels, double? Similarity);

/// <summary>Finds medoids in linear time by complementary similarity (Ellin et al. 2024).</summary>
/// <remarks>
/// Removing a member changes only the bins that it has on, each by an amount that depends on the bin's number of ones
/// alone. Each thread needs a search of its own.
/// </remarks>
internal sealed class MedoidSearch(FingerprintStore store, SimilarityIndex index, SimilarityOptions options, Work work)
{
    private readonly GroupCounts counts = new(store);
    private readonly int[] codeBuffer = store.NewBuffer();
    private readonly int[] binBuffer = new int[store.BinCount];

    /// <param name="members">The group's pixels.</param>
    /// <param name="rule">That of a group with one member less, at a single coincidence threshold.</param>
    public GroupMedoids Find(int[] members, CounterRule rule)
    {
        counts.Clear();
        counts.GrowTo(members.Length, members, work);

        // The baseline is what is left when a member with no bit on is removed. Each bit that a member does have on
        // changes that by one bin's loss of a one.
        var histogram = counts.Histogram(0);
        var baseline = default(Counters);
        var changeByOnes = new Counters[members.Length + 1];
        for (var ones = 0; ones <= members.Length; ones++)
        {
            var unchanged = CountRemainingBin(rule, ones, members.Length);
            var afterLosingOne = CountRemainingBin(rule, ones - 1, members.Length);
            baseline = baseline.Plus(unchanged, histogram[ones]);
            changeByOnes[ones] = afterLosingOne.Plus(unchanged, times: -1);
        }

        var complementary = Array.ConvertAll(members, pixel =>
        {
            var remaining = baseline.Plus(ChangeByRemoving(pixel, changeByOnes));
            return IndexFormulas.Value(index, rule.Finish(remaining), options.WeightedDenominator);
        });

        var smallest = complementary.Min();
        int[] medoids = [.. members.Where((_, i) => complementary[i] == smallest).OrderBy(pixel => pixel)];
        return new GroupMedoids(medoids, smallest);
    }

    /// <summary>One bin's counters once a member is removed from a group of this size.</summary>
    private static Counters CountRemainingBin(CounterRule rule, int ones, int size)
    {
        // A bin that is on in all members loses a one whichever is removed, and one that is on in none cannot.
        var possibleOnes = Math.Clamp(ones, 0, size - 1);
        return rule.CountBin(possibleOnes, rule.Thresholds[0]);
    }

    [MethodImpl(Jit.Optimized)]
    private Counters ChangeByRemoving(int pixel, Counters[] changeByOnes)
    {
        work.Cancellation.ThrowIfCancellationRequested();

        // Each bin that the pixel has on is replaced, in the buffer, by the group's number of ones in that bin.
        var onesByBin = counts.OnesByBin;
        var onesInOwnBins = store.Read(pixel, codeBuffer).BinsOn(binBuffer);
        foreach (ref var bin in onesInOwnBins)
        {
            bin = onesByBin[bin];
        }

        // Power weights are not whole numbers, and equal sums stay equal only when they are added in the same order.
        if (options.Weight == CounterWeight.Power)
        {
            Array.Sort(binBuffer, 0, onesInOwnBins.Length);
        }

        var change = default(Counters);
        foreach (var ones in onesInOwnBins)
        {
            change = change.Plus(changeByOnes[ones]);
        }

        return change;
    }
}
