using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.KeyIons;

/// <summary>Gets the medians, and the rank tests of every pair of regions, from one walk up a sorted column. One serves one thread.</summary>
internal sealed class RankCounter
{
    private readonly int regions;
    private readonly int stride;

    // Square tables, a row a region: its unit vector; how often a value of the column's region came before one of the row's; how often
    // those two were tied; and what the ties of the two share of the sum of t³ − t, which is on the diagonal for a region alone.
    private readonly double[] units;
    private readonly double[] preceded;
    private readonly double[] tiedPairs;
    private readonly double[] ties;

    private readonly int[] untilMedian;
    private readonly (int Region, double Length)[] runsOfTie;
    private double allTies;

    public RankCounter(int regions)
    {
        this.regions = regions;
        stride = (regions + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        (units, preceded, tiedPairs, ties) = (Table(), Table(), Table(), Table());
        (untilMedian, runsOfTie) = (new int[regions], new (int, double)[regions]);
        for (var region = 0; region < regions; region++)
        {
            units[(region * stride) + region] = 1;
        }

        double[] Table() => new double[regions * stride];
    }

    /// <summary>Walks the column, and fills in each side's median.</summary>
    public void Count(ReadOnlySpan<ulong> items, Span<Side> sides)
    {
        CountPrecedence(items);
        CountTies(items);
        FindMedians(items, sides);
    }

    /// <summary>On detected values, for a region against one of a lower number.</summary>
    public RankTest OfPair(int region, int versus, ReadOnlySpan<Side> sides) => RankTest.FromU(
        Wins(region, versus),
        sides[region].Detected,
        sides[versus].Detected,
        ties[(region * stride) + region] + ties[(versus * stride) + versus] + ties[(region * stride) + versus]);

    /// <summary>On all values, with the nulls tied below the others.</summary>
    public RankTest OfRest(int region, Side side, Side rest)
    {
        double nulls = side.Pixels - side.Detected, restNulls = rest.Pixels - rest.Detected;
        var wins = restNulls * (side.Detected + (nulls / 2));
        for (var other = 0; other < regions; other++)
        {
            wins += other == region ? 0 : Wins(region, other);
        }

        return RankTest.FromU(wins, side.Pixels, rest.Pixels, allTies + TieTerm(nulls + restNulls));
    }

    private static double TieTerm(double size) => size * ((size * size) - 1);

    /// <summary>In a tie the lower region comes first, so it got none of the tied pairs and the higher got all.</summary>
    private double Wins(int region, int versus) => preceded[(region * stride) + versus]
        + ((region > versus ? -tiedPairs[(region * stride) + versus] : tiedPairs[(versus * stride) + region]) / 2);

    [MethodImpl(Jit.Optimized)]
    private void CountPrecedence(ReadOnlySpan<ulong> items)
    {
        Array.Clear(preceded);
        var rows = MemoryMarshal.Cast<double, Vector<double>>(preceded.AsSpan());
        var steps = MemoryMarshal.Cast<double, Vector<double>>(units.AsSpan());
        var perRow = stride / Vector<double>.Count;
        for (var part = 0; part < perRow; part++)
        {
            var passed = Vector<double>.Zero;
            foreach (var item in items)
            {
                var at = (RankedColumn.RegionOf(item) * perRow) + part;
                rows[at] += passed;
                passed += steps[at];
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void CountTies(ReadOnlySpan<ulong> items)
    {
        Array.Clear(tiedPairs);
        Array.Clear(ties);
        allTies = 0;
        for (var next = 1; next < items.Length; next++)
        {
            if (RankedColumn.AreTied(items[next - 1], items[next]))
            {
                next += CountTie(items.Slice(next - 1)) - 1;
            }
        }
    }

    /// <summary>Counts the tie at the start of the items, and gives its size.</summary>
    [MethodImpl(Jit.Optimized)]
    private int CountTie(ReadOnlySpan<ulong> items)
    {
        var end = 0;
        for (var runs = 0; end < items.Length && RankedColumn.AreTied(items[0], items[end]); runs++)
        {
            var first = end;
            while (end < items.Length && items[end] == items[first])
            {
                end++;
            }

            var (region, length) = runsOfTie[runs] = (RankedColumn.RegionOf(items[first]), end - first);
            ties[(region * stride) + region] += TieTerm(length);
            foreach (var (lower, lowerLength) in runsOfTie.AsSpan(0, runs))
            {
                tiedPairs[(region * stride) + lower] += length * lowerLength;
                ties[(region * stride) + lower] += 3 * length * lowerLength * (length + lowerLength);
            }
        }

        allTies += TieTerm(end);
        return end;
    }

    [MethodImpl(Jit.Optimized)]
    private void FindMedians(ReadOnlySpan<ulong> items, Span<Side> sides)
    {
        for (var region = 0; region < regions; region++)
        {
            untilMedian[region] = (sides[region].Detected / 2) + 1;
        }

        foreach (var item in items)
        {
            var region = RankedColumn.RegionOf(item);
            var left = --untilMedian[region];
            if ((uint)left <= 1)
            {
                double value = RankedColumn.ValueOf(item);
                var isSecondOfTwo = left == 0 && sides[region].Detected % 2 == 0;
                sides[region] = sides[region] with { Median = isSecondOfTwo ? (sides[region].Median + value) / 2 : value };
            }
        }
    }
}
