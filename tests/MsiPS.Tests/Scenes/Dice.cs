namespace MsiPS.Tests.Scenes;

/// <summary>SplitMix64 (Steele et al. 2014). Each list of keys gives a stream of its own.</summary>
internal sealed class Dice
{
    private ulong state;
    private double? spareNormal;

    public Dice(params int[] keys)
    {
        foreach (var key in keys)
        {
            state = Next() ^ (uint)key;
        }
    }

    /// <summary>Above 0 and below 1.</summary>
    public double Uniform() => ((Next() >> 12) + 0.5) / (1UL << 52);

    public double Between(double low, double high) => low + ((high - low) * Uniform());

    public double LogBetween(double low, double high) => low * Math.Pow(high / low, Uniform());

    /// <summary>Both ends are included.</summary>
    public int Whole(int low, int high) => low + (int)((high - low + 1) * Uniform());

    public bool Chance(double probability) => Uniform() < probability;

    public int Sign() => Chance(0.5) ? 1 : -1;

    public T OneOf<T>(IReadOnlyList<T> choices) => choices[Whole(0, choices.Count - 1)];

    public double Exponential() => -Math.Log(Uniform());

    public double LogNormal(double spread) => Math.Exp(spread * Normal());

    /// <summary>By the Box-Muller transform, which gives two at a time.</summary>
    public double Normal()
    {
        if (spareNormal is { } spare)
        {
            spareNormal = null;
            return spare;
        }

        var radius = Math.Sqrt(2 * Exponential());
        var (sine, cosine) = Math.SinCos(Math.Tau * Uniform());
        spareNormal = radius * sine;
        return radius * cosine;
    }

    private ulong Next()
    {
        state += 0x9E3779B97F4A7C15;
        var bits = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
