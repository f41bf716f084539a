using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Similarity.Indices;

/// <summary>
/// Classifies and weighs the bins of a group of fingerprints by their number of ones (Miranda-Quintana et al. 2021, as
/// Ellin et al. 2024 use it).
/// </summary>
/// <remarks>
/// <para>
/// A bin's margin is the difference between its numbers of ones and zeros. Where that exceeds the coincidence
/// threshold, the bin is 1-similar or 0-similar; otherwise it is dissimilar.
/// </para>
/// <para>
/// Fraction weights stay whole numbers until <see cref="Finish"/>, so that their sums are exact and ties stay ties.
/// </para>
/// </remarks>
/// <param name="size">The number of fingerprints in the group.</param>
/// <param name="options">Gives the weights and the coincidence thresholds.</param>
internal sealed class CounterRule(int size, SimilarityOptions options)
{
    /// <summary>The number of coincidence thresholds that the paper averages over.</summary>
    private const int CurvePoints = 20;

    /// <summary>The user's coincidence thresholds, or else the paper's.</summary>
    public double[] Thresholds { get; } = options.CoincidenceThresholds is { } given
        ? Array.ConvertAll(given, threshold => threshold.For(size))
        : EvenlySpacedThresholds(size);

    /// <summary>The counters at each of <see cref="Thresholds"/>.</summary>
    /// <param name="binsWithOnes">The number of bins that have 0, 1, 2 and so on ones.</param>
    [MethodImpl(Jit.Optimized)]
    public Counters[] Count(ReadOnlySpan<int> binsWithOnes)
    {
        double[] ascending = [.. Thresholds];
        Array.Sort(ascending);

        // Slot k holds the bins whose margin exceeds exactly k thresholds, counted once as if they were similar and
        // once as if they were dissimilar.
        var similar = new Counters[ascending.Length + 1];
        var dissimilar = new Counters[ascending.Length + 1];
        for (var ones = 0; ones <= size; ones++)
        {
            var binCount = binsWithOnes[ones];
            if (binCount > 0)
            {
                var slot = MzSearch.FirstAtLeast(ascending, Margin(ones));
                similar[slot] = similar[slot].Plus(Similar(ones), binCount);
                dissimilar[slot] = dissimilar[slot].Plus(Dissimilar(ones), binCount);
            }
        }

        // At threshold k, the slots up to k are dissimilar and those above it similar: running sums from either end.
        for (var slot = 1; slot <= ascending.Length; slot++)
        {
            dissimilar[slot] = dissimilar[slot].Plus(dissimilar[slot - 1]);
        }

        for (var slot = ascending.Length - 1; slot >= 0; slot--)
        {
            similar[slot] = similar[slot].Plus(similar[slot + 1]);
        }

        return Array.ConvertAll(Thresholds, threshold =>
        {
            var slot = MzSearch.FirstAtLeast(ascending, threshold);
            return Finish(similar[slot + 1].Plus(dissimilar[slot]));
        });
    }

    /// <summary>One bin's part of the counters, before <see cref="Finish"/>.</summary>
    public Counters CountBin(int ones, double threshold) => Margin(ones) > threshold ? Similar(ones) : Dissimilar(ones);

    /// <summary>Turns a sum of whole-number weights into fractions of the group's size.</summary>
    public Counters Finish(Counters sum) =>
        options.Weight == CounterWeight.Fraction ? sum with { Weighted = sum.Weighted.DividedBy(size) } : sum;

    /// <summary>Even steps from the smallest possible margin to the size.</summary>
    private static double[] EvenlySpacedThresholds(int size)
    {
        var smallestMargin = size % 2;
        var step = (size - smallestMargin) / (CurvePoints - 1.0);
        var allButLast = Enumerable.Range(0, CurvePoints - 1).Select(i => smallestMargin + (i * step));

        // No margin exceeds the size itself, so the last threshold is one less, and asks for unanimity.
        return [.. allButLast, size - 1];
    }

    private int Margin(int ones) => Math.Abs((2 * ones) - size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Counters Similar(int ones)
    {
        var weight = WeightAt(size - Margin(ones));
        var isMostlyOn = 2 * ones > size;
        return isMostlyOn ? Counters.OneSimilarBin(weight) : Counters.ZeroSimilarBin(weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Counters Dissimilar(int ones)
    {
        var smallestMargin = size % 2;
        return Counters.DissimilarBin(WeightAt(Margin(ones) - smallestMargin));
    }

    /// <summary>
    /// A bin's weight falls with the distance of its margin from the purest case of its kind: unanimity for a similar
    /// bin, and an even split for a dissimilar one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WeightAt(int distance) => options.Weight switch
    {
        CounterWeight.Fraction => size - distance,
        CounterWeight.Power => Math.Pow(options.PowerBase, -distance),
        _ => 1,
    };
}
