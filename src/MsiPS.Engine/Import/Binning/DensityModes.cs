using System.Runtime.CompilerServices;
using static MsiPS.Engine.Import.Binning.PeakHistogram;

namespace MsiPS.Engine.Import.Binning;

/// <summary>Finds the modes of the peaks' density along m/z that stand out from the background.</summary>
internal static class DensityModes
{
    private const int OneTolerance = ToleranceAxis.CellsPerTolerance;

    /// <summary>The bins of two modes that lie further apart do not touch, so neither bears on the other.</summary>
    private const int Neighbourhood = 2 * OneTolerance;

    /// <summary>With fewer peaks than this to an ion, chance cannot be ruled out, and every mode counts.</summary>
    private const int LeastCountToTestBackground = 4;

    /// <summary>The cell of each mode, ascending. No two lie within one tolerance.</summary>
    /// <param name="histogram">Every pixel's peaks.</param>
    /// <param name="leastCount">The peaks that an ion needs.</param>
    /// <param name="work">Threads.</param>
    public static int[] Find(PeakHistogram histogram, int leastCount, Work work)
    {
        var pageStarts = histogram.PageStarts();
        var modesOfPage = new List<Mode>[pageStarts.Length];
        work.For("Finding ions", pageStarts.Length, () => new Cell[3 * PageSize], (page, cells) =>
        {
            modesOfPage[page] = FindInPage(histogram, pageStarts[page], cells, leastCount);
        });
        return SuppressNeighbours([.. modesOfPage.SelectMany(modes => modes)]);
    }

    /// <summary>The buffer <paramref name="cells"/> receives the page between its two neighbours.</summary>
    [MethodImpl(Jit.Optimized)]
    private static List<Mode> FindInPage(PeakHistogram histogram, int pageStart, Cell[] cells, int leastCount)
    {
        var firstCell = pageStart - PageSize;
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = histogram[firstCell + i];
        }

        Span<double> density = stackalloc double[cells.Length];
        for (var i = PageSize - Neighbourhood; i < (2 * PageSize) + Neighbourhood; i++)
        {
            density[i] = SmoothedWeight(cells, i);
        }

        var testsBackground = leastCount >= LeastCountToTestBackground;
        var leastCountAround = Math.Min(leastCount, LeastCountToTestBackground);
        var modes = new List<Mode>();
        BackgroundDensity? background = null;
        for (var i = PageSize; i < 2 * PageSize; i++)
        {
            var isMode = density[i] > 0 && IsHighestTowards(density, i, -1) && IsHighestTowards(density, i, 1);
            if (!isMode || CountAround(cells, i) < leastCountAround)
            {
                continue;
            }

            // Estimated only now, since most pages have no candidate.
            background ??= testsBackground ? BackgroundDensity.Estimate(cells) : default;
            if (StandsOut(cells, i, background.Value))
            {
                modes.Add(new Mode(firstCell + i, density[i]));
            }
        }

        return modes;
    }

    /// <summary>By the triangular kernel 1, 2, 3, 2, 1, which is about one tolerance wide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SmoothedWeight(Cell[] cells, int i)
    {
        var adjacent = cells[i - 1].Weight + cells[i + 1].Weight;
        return (3 * cells[i].Weight) + (2 * adjacent) + cells[i - 2].Weight + cells[i + 2].Weight;
    }

    /// <summary>
    /// Anything higher in the neighbourhood must lie beyond a valley of half the height. Of equals, the first wins.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsHighestTowards(ReadOnlySpan<double> density, int cell, int direction)
    {
        var own = density[cell];
        for (var step = 1; step <= Neighbourhood; step++)
        {
            var other = density[cell + (step * direction)];
            if (other < own / 2)
            {
                return true;
            }

            if (other > own || (other == own && direction < 0))
            {
                return false;
            }
        }

        return true;
    }

    private static long CountAround(Cell[] cells, int middle)
    {
        long count = 0;
        foreach (var cell in Around(cells, middle, Neighbourhood))
        {
            count += cell.Count;
        }

        return count;
    }

    /// <summary>An ion whose peaks scatter little shows best in three cells, and any other in its whole bin.</summary>
    private static bool StandsOut(Cell[] cells, int middle, BackgroundDensity background) =>
        background.IsExceededBy(Around(cells, middle, reach: 1))
        || background.IsExceededBy(Around(cells, middle, reach: OneTolerance - 1));

    private static Span<Cell> Around(Cell[] cells, int middle, int reach) =>
        cells.AsSpan(middle - reach, (2 * reach) + 1);

    /// <summary>Of two modes within one tolerance the higher stays, starting from the highest.</summary>
    private static int[] SuppressNeighbours(Mode[] modes)
    {
        var isSuppressed = new bool[modes.Length];
        foreach (var i in Enumerable.Range(0, modes.Length).OrderByDescending(i => modes[i].Density))
        {
            if (isSuppressed[i])
            {
                continue;
            }

            // Each mode has a cell of its own, so those within so many cells lie within so many places.
            var last = Math.Min(modes.Length - 1, i + OneTolerance);
            for (var j = Math.Max(0, i - OneTolerance); j <= last; j++)
            {
                if (j != i && Math.Abs(modes[j].Cell - modes[i].Cell) <= OneTolerance)
                {
                    isSuppressed[j] = true;
                }
            }
        }

        return [.. modes.Where((_, i) => !isSuppressed[i]).Select(mode => mode.Cell)];
    }

    private readonly record struct Mode(int Cell, double Density);
}
