using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Similarity.Indices;

/// <summary>
/// Sorts and weighs the bins of a group of fingerprints by their number of ones (Miranda-Quintana et al. 2021, as Ellin et al. 2024 use
/// it).
/// </summary>
/// <remarks>Fraction weights stay whole numbers until <see cref="Finish"/>, so that their sums are exact and ties stay ties.</remarks>
internal sealed class CounterRule(int size, SimilarityOptions options)
{
    private const int CurvePoints = 20;

    /// <summary>The user's coincidence thresholds, or else the paper's twenty.</summary>
    public double[] Thresholds { get; } = options.CoincidenceThresholds is { } given
        ? Array.ConvertAll(given, threshold => threshold.For(size))
        : [.. Enumerable.Range(0, CurvePoints - 1).Select(i => (size % 2) + (i * ((size - (size % 2)) / (CurvePoints - 1.0)))), size - 1];

    /// <summary>The counters at each of <see cref="Thresholds"/>.</summary>
    /// <param name="binsWithOnes">The number of bins that have 0, 1, 2 and so on ones.</param>
    [MethodImpl(Jit.Optimized)]
    public Counters[] Count(ReadOnlySpan<int> binsWithOnes)
    {
        // Each bin is added once, to the slot of the number of thresholds that its margin exceeds.
        double[] ascending = [.. Thresholds];
        Array.Sort(ascending);
        Counters[] similar = new Counters[ascending.Length + 1], dissimilar = new Counters[ascending.Length + 1];
        for (var ones = 0; ones <= size; ones++)
        {
            if (binsWithOnes[ones] is > 0 and var bins)
            {
                var exceeded = MzSearch.FirstAtLeast(ascending, Margin(ones));
                similar[exceeded] = similar[exceeded].Plus(Similar(ones), bins);
                dissimilar[exceeded] = dissimilar[exceeded].Plus(Dissimilar(ones), bins);
            }
        }

        for (var slot = 1; slot <= ascending.Length; slot++)
        {
            dissimilar[slot] = dissimilar[slot].Plus(dissimilar[slot - 1]);
            similar[^(slot + 1)] = similar[^(slot + 1)].Plus(similar[^slot]);
        }

        return Array.ConvertAll(Thresholds, threshold =>
        {
            var slot = MzSearch.FirstAtLeast(ascending, threshold);
            return Finish(similar[slot + 1].Plus(dissimilar[slot]));
        });
    }

    /// <summary>One bin's part of the counters, before <see cref="Finish"/>.</summary>
    public Counters OfBin(int ones, double threshold) => Margin(ones) > threshold ? Similar(ones) : Dissimilar(ones);

    public Counters Finish(Counters sum) => options.Weight == CounterWeight.Fraction ? sum with { Weighted = sum.Weighted.Over(size) } : sum;

    private int Margin(int ones) => Math.Abs((2 * ones) - size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Counters Similar(int ones)
    {
        var weight = WeightAt(size - Margin(ones));
        return 2 * ones > size ? new(new(1, 0, 0), new(weight, 0, 0)) : new(new(0, 1, 0), new(0, weight, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Counters Dissimilar(int ones) => new(new(0, 0, 1), new(0, 0, WeightAt(Margin(ones) - (size % 2))));

    /// <summary>The weight falls with the distance from the purest case of its kind: unanimity, or an even split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WeightAt(int distance) => options.Weight switch
    {
        CounterWeight.Fraction => size - distance,
        CounterWeight.Power => Math.Pow(options.PowerBase, -distance),
        _ => 1,
    };
}
