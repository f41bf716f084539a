using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.KeyIons;

/// <summary>
/// Gets the rank tests of every pair of regions from one sorted column, with no ranking of each pair. One serves one
/// thread.
/// </summary>
/// <remarks>
/// With MathNet's ranks of each pair and its medians, a mouse bladder of 34,840 pixels takes 6 times as long for two
/// regions and 15 times for six. For its ions that are mostly zeros, that is 4 and 10 times.
/// </remarks>
internal sealed class RankCounter
{
    private readonly int regionCount;

    /// <summary>The tables have a row and a column for each region, and rows padded to whole vectors.</summary>
    private readonly int stride;

    /// <summary>Adding a region's row counts one value of that region.</summary>
    private readonly double[] identity;

    /// <summary>How often a value of the column's region came before one of the row's.</summary>
    private readonly double[] preceded;

    /// <summary>How often a value of the row's region was tied with one of the column's, which is the lower.</summary>
    private readonly double[] tiedPairs;

    /// <summary>
    /// Parts of the sum of t³ − t over the ties. For a tie of a values of one region and b of another, that is
    /// (a³ − a) + (b³ − b) + 3ab(a + b): the first two are on the diagonal, and the third is below it.
    /// </summary>
    private readonly double[] tieTerms;

    /// <summary>Within one tie, each region's values lie together.</summary>
    private readonly Run[] runsOfTie;

    /// <summary>The sum of t³ − t for all regions together.</summary>
    private double tieTermOfAll;

    public RankCounter(int regionCount)
    {
        this.regionCount = regionCount;
        var vectorsPerRow = (regionCount + Vector<double>.Count - 1) / Vector<double>.Count;
        stride = vectorsPerRow * Vector<double>.Count;
        identity = new double[regionCount * stride];
        preceded = new double[regionCount * stride];
        tiedPairs = new double[regionCount * stride];
        tieTerms = new double[regionCount * stride];
        runsOfTie = new Run[regionCount];
        for (var region = 0; region < regionCount; region++)
        {
            identity[Cell(region, region)] = 1;
        }
    }

    /// <summary>Takes in a column. The tests are of the last one counted.</summary>
    public void Count(RankedColumn column)
    {
        CountPrecedence(column.Items);
        CountTies(column.Items);
    }

    /// <summary>On detected values, for a region against one of a lower number.</summary>
    public RankTest TestPair(int region, int versus, ReadOnlySpan<Side> sides)
    {
        var ownTerms = tieTerms[Cell(region, region)] + tieTerms[Cell(versus, versus)];
        var tieTerm = ownTerms + tieTerms[Cell(region, versus)];
        return RankTest.FromU(MannWhitneyU(region, versus), sides[region].Detected, sides[versus].Detected, tieTerm);
    }

    /// <summary>On all values, with the nulls tied below the others.</summary>
    public RankTest TestRest(int region, Side side, Side rest)
    {
        var u = side.UFromNulls(rest);
        for (var other = 0; other < regionCount; other++)
        {
            if (other != region)
            {
                u += MannWhitneyU(region, other);
            }
        }

        return RankTest.FromU(u, side.Pixels, rest.Pixels, tieTermOfAll + TieTerm(side.Nulls + rest.Nulls));
    }

    private static double TieTerm(double size) => size * ((size * size) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cell(int row, int column) => (row * stride) + column;

    /// <summary>
    /// Each side is due half of the tied pairs. In a tie the lower region comes first, so it was given none of them,
    /// and the higher all.
    /// </summary>
    private double MannWhitneyU(int region, int versus) => region > versus
        ? preceded[Cell(region, versus)] - (tiedPairs[Cell(region, versus)] / 2)
        : preceded[Cell(region, versus)] + (tiedPairs[Cell(versus, region)] / 2);

    /// <summary>Walks up the column once for each vector of regions, whose counts so far stay in a register.</summary>
    [MethodImpl(Jit.Optimized)]
    private void CountPrecedence(ReadOnlySpan<ulong> items)
    {
        Array.Clear(preceded);
        var precededVectors = MemoryMarshal.Cast<double, Vector<double>>(preceded.AsSpan());
        var identityVectors = MemoryMarshal.Cast<double, Vector<double>>(identity.AsSpan());
        var vectorsPerRow = stride / Vector<double>.Count;
        for (var part = 0; part < vectorsPerRow; part++)
        {
            var countsSoFar = Vector<double>.Zero;
            foreach (var item in items)
            {
                var place = (RankedColumn.RegionOf(item) * vectorsPerRow) + part;
                precededVectors[place] += countsSoFar;
                countsSoFar += identityVectors[place];
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void CountTies(ReadOnlySpan<ulong> items)
    {
        Array.Clear(tiedPairs);
        Array.Clear(tieTerms);
        tieTermOfAll = 0;
        for (var next = 1; next < items.Length; next++)
        {
            if (RankedColumn.AreTied(items[next - 1], items[next]))
            {
                var tieSize = CountTie(items.Slice(next - 1));
                next += tieSize - 1;
            }
        }
    }

    /// <summary>Counts the tie at the start of the items, and gives its size.</summary>
    [MethodImpl(Jit.Optimized)]
    private int CountTie(ReadOnlySpan<ulong> items)
    {
        var end = 0;
        for (var runCount = 0; end < items.Length && RankedColumn.AreTied(items[0], items[end]); runCount++)
        {
            var first = end;
            while (end < items.Length && items[end] == items[first])
            {
                end++;
            }

            var run = new Run(RankedColumn.RegionOf(items[first]), end - first);
            runsOfTie[runCount] = run;
            tieTerms[Cell(run.Region, run.Region)] += TieTerm(run.Length);
            foreach (var lower in runsOfTie.AsSpan(0, runCount))
            {
                var cell = Cell(run.Region, lower.Region);
                tiedPairs[cell] += run.Length * lower.Length;
                tieTerms[cell] += 3 * run.Length * lower.Length * (run.Length + lower.Length);
            }
        }

        tieTermOfAll += TieTerm(end);
        return end;
    }

    /// <summary>The length is a double, since its cube would overflow an integer.</summary>
    private readonly record struct Run(int Region, double Length);
}
