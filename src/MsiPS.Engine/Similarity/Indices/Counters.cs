using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Similarity.Indices;

/// <summary>An amount of 1-similar, 0-similar and dissimilar bins.</summary>
internal readonly record struct Tally(double Ones, double Zeros, double Dissimilar)
{
    public double All => Ones + Zeros + Dissimilar;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tally Plus(in Tally other, double times) =>
        new(Ones + (times * other.Ones), Zeros + (times * other.Zeros), Dissimilar + (times * other.Dissimilar));

    public Tally Over(double divisor) => new(Ones / divisor, Zeros / divisor, Dissimilar / divisor);
}

/// <summary>What every index is made from: the bins of each kind, counted and weighted.</summary>
internal readonly record struct Counters(Tally Plain, Tally Weighted)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Counters Plus(in Counters other, double times = 1) => new(Plain.Plus(other.Plain, times), Weighted.Plus(other.Weighted, times));
}
