using System.Runtime.CompilerServices;
using static MsiPS.Engine.Import.Binning.PeakHistogram;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Finds the ions as the summits of the density of all peaks along m/z. Each gets a bin of one tolerance to either side, so bins cannot
/// chain through stray peaks.
/// </summary>
internal static class IonFinder
{
    private const int Reach = ToleranceAxis.CellsPerTolerance;

    /// <summary>With fewer peaks than this to an ion, chance cannot be told from design, and every summit counts.</summary>
    private const int LeastCountToJudgeStrays = 4;

    /// <param name="histogram">Every pixel's peaks.</param>
    /// <param name="leastCount">A bin with fewer peaks is left out.</param>
    /// <param name="work">Threads.</param>
    /// <returns>The bins, and the m/z of the ions that were too rare, the strongest first.</returns>
    public static (Bins Bins, double[] RareMz) Find(PeakHistogram histogram, int leastCount, Work work)
    {
        var pages = histogram.PageStarts();
        var found = new List<Summit>[pages.Length];
        work.For(
            "Finding ions",
            pages.Length,
            () => new Cell[3 * PageSize],
            (page, cells) => found[page] = SummitsOf(histogram, pages[page], cells, leastCount));
        var summits = Thinned([.. found.SelectMany(list => list)]);
        var ions = summits.Select((_, i) => Centred(histogram, summits, i)).ToList();
        var axis = histogram.Axis;
        return (
            Bins.Around([.. ions.Where(ion => ion.Count >= leastCount).Select(ion => axis.MzAt(ion.Cell))], axis.DaltonsAt),
            [.. ions.Where(ion => ion.Count < leastCount).OrderByDescending(ion => ion.Weight).Select(ion => axis.MzAt(ion.Cell))]);
    }

    /// <summary>Looks at a page between its two neighbours.</summary>
    [MethodImpl(Jit.Optimized)]
    private static List<Summit> SummitsOf(PeakHistogram histogram, int pageStart, Cell[] cells, int leastCount)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = histogram[pageStart - PageSize + i];
        }

        Span<double> density = stackalloc double[cells.Length];
        for (var i = PageSize - (2 * Reach); i < (2 * PageSize) + (2 * Reach); i++)
        {
            density[i] = (3 * cells[i].Weight) + (2 * (cells[i - 1].Weight + cells[i + 1].Weight)) + cells[i - 2].Weight + cells[i + 2].Weight;
        }

        var summits = new List<Summit>();
        BackgroundDensity? strays = leastCount < LeastCountToJudgeStrays ? default(BackgroundDensity) : null;
        for (var i = PageSize; i < 2 * PageSize; i++)
        {
            if (density[i] > 0 && IsSummit(density, i, -1) && IsSummit(density, i, 1)
                && CountAround(cells, i) >= Math.Min(leastCount, LeastCountToJudgeStrays))
            {
                var level = strays ??= BackgroundDensity.Estimate(cells);
                if (level.IsExceededBy(cells.AsSpan(i - 1, 3)) || level.IsExceededBy(cells.AsSpan(i - Reach + 1, (2 * Reach) - 1)))
                {
                    summits.Add(new(pageStart - PageSize + i, density[i]));
                }
            }
        }

        return summits;
    }

    /// <summary>Within two tolerances, anything higher must lie beyond a valley of half the height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSummit(ReadOnlySpan<double> density, int cell, int direction)
    {
        for (var step = 1; step <= 2 * Reach && density[cell + (step * direction)] is var next && next >= density[cell] / 2; step++)
        {
            if (next > density[cell] || (next == density[cell] && direction < 0))
            {
                return false;
            }
        }

        return true;
    }

    private static long CountAround(Cell[] cells, int middle)
    {
        long count = 0;
        foreach (var cell in cells.AsSpan(middle - (2 * Reach), (4 * Reach) + 1))
        {
            count += cell.Count;
        }

        return count;
    }

    /// <summary>Of two summits within one tolerance the higher stays, starting from the highest.</summary>
    private static int[] Thinned(Summit[] summits)
    {
        var isDropped = new bool[summits.Length];
        foreach (var i in Enumerable.Range(0, summits.Length).OrderByDescending(i => summits[i].Density).Where(i => !isDropped[i]))
        {
            for (var j = Math.Max(0, i - Reach); j < Math.Min(summits.Length, i + Reach + 1); j++)
            {
                isDropped[j] |= j != i && Math.Abs(summits[j].Cell - summits[i].Cell) <= Reach;
            }
        }

        return [.. summits.Where((_, i) => !isDropped[i]).Select(summit => summit.Cell)];
    }

    /// <summary>Moves to the mean of the peaks in reach (mean shift), short of the neighbours. The count is an upper bound for the bin.</summary>
    [MethodImpl(Jit.Optimized)]
    private static (double Cell, long Count, double Weight) Centred(PeakHistogram histogram, int[] summits, int index)
    {
        var lowest = index > 0 ? (summits[index - 1] + summits[index] + 1) / 2 : 0;
        var highest = index + 1 < summits.Length ? (summits[index] + summits[index + 1] - 1) / 2 : int.MaxValue;
        double centre = summits[index], weight = 0;
        for (var round = 0; round < 4; round++)
        {
            double moment = weight = 0;
            for (var cell = Math.Max(lowest, (int)Math.Ceiling(centre - Reach)); cell <= Math.Min(highest, centre + Reach); cell++)
            {
                weight += histogram[cell].Weight;
                moment += histogram[cell].Weight * (cell - centre);
            }

            centre += weight > 0 ? moment / weight : 0;
        }

        long count = 0;
        for (var cell = Math.Max(lowest, (int)centre - Reach); cell <= Math.Min(highest + 1L, centre + Reach + 1); cell++)
        {
            count += histogram[cell].Count;
        }

        return (centre + 0.5, count, weight);
    }

    private readonly record struct Summit(int Cell, double Density);
}
