using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics;

/// <summary>
/// Random numbers that are the same on every runtime (SplitMix64; Steele, Lea and Flood 2014). One serves one thread.
/// </summary>
/// <remarks>
/// MathNet's generators would change what every seed gives, and have no numbered streams within one seed.
/// </remarks>
internal sealed class SeededRandom
{
    /// <summary>What every -Seed is when none is given.</summary>
    public const int DefaultSeed = 1;

    /// <summary>2⁶⁴ over the golden ratio: the generator's step.</summary>
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private const int BitsOfDouble = 53;

    private ulong state;

    /// <summary>The polar method makes two numbers at a time. NaN when the second has been used.</summary>
    private double spareGaussian = double.NaN;

    /// <param name="seed">The user's seed.</param>
    /// <param name="stream">Numbers the independent sequences of one seed, by restart or by pixel.</param>
    public SeededRandom(int seed, long stream = 0) =>
        state = Mix(Mix((ulong)seed + GoldenGamma) + (ulong)stream);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        state += GoldenGamma;
        return Mix(state);
    }

    /// <summary>From 0 up to, but not including, the limit: a 32-bit fraction of it, rounded down.</summary>
    public int Next(int limit) => (int)(((NextBits() >> 32) * (ulong)limit) >> 32);

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double NextDouble() => (NextBits() >> (64 - BitsOfDouble)) * (1.0 / (1UL << BitsOfDouble));

    public double Between(double low, double high) => low + ((high - low) * NextDouble());

    /// <summary>Uniform on the log scale.</summary>
    public double LogBetween(double low, double high) => low * Math.Pow(high / low, NextDouble());

    /// <summary>A copy in random order (Fisher and Yates).</summary>
    [MethodImpl(Jit.Optimized)]
    public T[] Shuffled<T>(T[] values)
    {
        var shuffled = new T[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var place = Next(i + 1);
            shuffled[i] = shuffled[place];
            shuffled[place] = values[i];
        }

        return shuffled;
    }

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double NextGaussian()
    {
        if (!double.IsNaN(spareGaussian))
        {
            var spare = spareGaussian;
            spareGaussian = double.NaN;
            return spare;
        }

        while (true)
        {
            var u = Between(-1, 1);
            var v = Between(-1, 1);
            var squaredRadius = (u * u) + (v * v);
            if (squaredRadius is > 0 and < 1)
            {
                var scale = Math.Sqrt(-2 * Math.Log(squaredRadius) / squaredRadius);
                spareGaussian = v * scale;
                return u * scale;
            }
        }
    }

    /// <summary>SplitMix64's output function, with its published shifts and multipliers.</summary>
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
