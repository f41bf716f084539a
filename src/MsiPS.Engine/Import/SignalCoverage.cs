using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import;

/// <summary>Finds the wide stretches of m/z where no spectrum has a point above zero. One serves one thread.</summary>
internal sealed class SignalCoverage
{
    /// <summary>A narrower stretch cannot hold enough ions to show that it was not scanned.</summary>
    private const double LeastDaltons = 20;

    private List<Stretch> empty = [new(0, double.MaxValue)];
    private List<Stretch> remaining = [];

    /// <summary>The stretches of a range that are empty in all; ascending.</summary>
    public static MzRange[] EmptyIn(IEnumerable<SignalCoverage> all, MzRange range)
    {
        List<Stretch> common = [new(range.Low, range.High)];
        foreach (var coverage in all)
        {
            common = [.. common.SelectMany(stretch => coverage.empty.Select(stretch.Overlap)).Where(IsWide)];
        }

        return [.. common.Select(stretch => new MzRange(stretch.Low, stretch.High))];
    }

    /// <summary>Only the points in stretches that are still empty are read, so most spectra cost nothing.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Add(ReadOnlySpan<double> mz, ReadOnlySpan<float> intensity)
    {
        remaining.Clear();
        foreach (var stretch in empty)
        {
            var low = stretch.Low;
            for (var i = MzSearch.FirstAtLeast(mz, low); i < mz.Length && mz[i] < stretch.High; i++)
            {
                if (intensity[i] > 0)
                {
                    KeepIfWide(new Stretch(low, mz[i]));
                    low = mz[i];
                }
            }

            KeepIfWide(stretch with { Low = low });
        }

        var spare = empty;
        empty = remaining;
        remaining = spare;
    }

    private static bool IsWide(Stretch stretch) => stretch.High - stretch.Low >= LeastDaltons;

    private void KeepIfWide(Stretch stretch)
    {
        if (IsWide(stretch))
        {
            remaining.Add(stretch);
        }
    }

    private readonly record struct Stretch(double Low, double High)
    {
        public Stretch Overlap(Stretch other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));
    }
}
