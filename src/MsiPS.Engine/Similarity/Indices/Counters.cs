using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Similarity.Indices;

/// <summary>An amount of 1-similar, 0-similar and dissimilar bins.</summary>
internal readonly record struct Tally(double Ones, double Zeros, double Dissimilar)
{
    public double All => Ones + Zeros + Dissimilar;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tally Plus(in Tally other, double times) =>
        new(Ones + (times * other.Ones), Zeros + (times * other.Zeros), Dissimilar + (times * other.Dissimilar));

    public Tally DividedBy(double divisor) => new(Ones / divisor, Zeros / divisor, Dissimilar / divisor);
}

/// <summary>What every index is made from: the bins of each kind, counted and weighted.</summary>
internal readonly record struct Counters(Tally Plain, Tally Weighted)
{
    /// <summary>A bin that is on in enough of a group's fingerprints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Counters OneSimilarBin(double weight) => new(new Tally(1, 0, 0), new Tally(weight, 0, 0));

    /// <summary>A bin that is off in enough of a group's fingerprints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Counters ZeroSimilarBin(double weight) => new(new Tally(0, 1, 0), new Tally(0, weight, 0));

    /// <summary>A bin on which a group's fingerprints disagree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Counters DissimilarBin(double weight) => new(new Tally(0, 0, 1), new Tally(0, 0, weight));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Counters Plus(in Counters other, double times = 1) =>
        new(Plain.Plus(other.Plain, times), Weighted.Plus(other.Weighted, times));
}
