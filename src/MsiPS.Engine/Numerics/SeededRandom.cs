namespace MsiPS.Engine.Numerics;

/// <summary>Random numbers that are the same on every runtime (SplitMix64; Steele, Lea and Flood 2014). One serves one thread.</summary>
internal sealed class SeededRandom
{
    /// <summary>What every -Seed is when none is given.</summary>
    public const int DefaultSeed = 1;

    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong state;
    private double spareGaussian = double.NaN;

    /// <param name="seed">The user's seed.</param>
    /// <param name="stream">Tells apart the independent sequences of one seed: a restart's number, or a pixel's.</param>
    public SeededRandom(int seed, long stream = 0) => state = Mix(Mix((ulong)seed + GoldenGamma) + (ulong)stream);

    public ulong NextBits() => Mix(state += GoldenGamma);

    /// <summary>From 0 up to, but not including, the limit.</summary>
    public int Next(int limit) => (int)(((NextBits() >> 32) * (ulong)limit) >> 32);

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public double Between(double low, double high) => low + ((high - low) * NextDouble());

    /// <summary>Uniform on the log scale.</summary>
    public double LogBetween(double low, double high) => low * Math.Pow(high / low, NextDouble());

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double NextGaussian()
    {
        if (!double.IsNaN(spareGaussian))
        {
            (var spare, spareGaussian) = (spareGaussian, double.NaN);
            return spare;
        }

        double u, v, square;
        do
        {
            (u, v) = (Between(-1, 1), Between(-1, 1));
            square = (u * u) + (v * v);
        }
        while (square is >= 1 or 0);

        var scale = Math.Sqrt(-2 * Math.Log(square) / square);
        spareGaussian = v * scale;
        return u * scale;
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
