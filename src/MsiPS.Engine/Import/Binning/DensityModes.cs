using System.Runtime.CompilerServices;
using static MsiPS.Engine.Import.Binning.PeakHistogram;

namespace MsiPS.Engine.Import.Binning;

/// <summary>A summit of the peaks' density along m/z.</summary>
internal readonly record struct Mode(int Cell, double Density, ChanceTest.Background Background);

/// <summary>Finds the modes of the peaks' density along m/z that could be ions.</summary>
internal static class DensityModes
{
    /// <summary>In cells. What lies further away is judged later, by the valley between.</summary>
    private const int Neighbourhood = 4;

    /// <summary>The kernel reaches so many cells to either side.</summary>
    private const int KernelReach = 2;
    private const int Margin = Neighbourhood + KernelReach;

    /// <summary>No list of ions is long enough to afford a mode that noise gives more often.</summary>
    private const double MostModesByChance = 1000;

    /// <summary>Ascending.</summary>
    /// <param name="histogram">Every pixel's peaks.</param>
    /// <param name="chance">Null takes every mode.</param>
    /// <param name="work">Threads.</param>
    public static Mode[] Find(PeakHistogram histogram, ChanceTest? chance, Work work)
    {
        var pageStarts = histogram.PageStarts();
        var modesOfPage = new List<Mode>[pageStarts.Length];
        work.For("Finding ions", pageStarts.Length, () => new double[PageSize + (2 * Margin)], (page, weights) =>
        {
            var background = chance?.BackgroundOf(page) ?? default;
            modesOfPage[page] = FindInPage(histogram, pageStarts[page], weights, chance, background);
        });
        return [.. modesOfPage.SelectMany(modes => modes)];
    }

    /// <summary>The buffer <paramref name="weights"/> receives the page between two margins.</summary>
    [MethodImpl(Jit.Optimized)]
    private static List<Mode> FindInPage(
        PeakHistogram histogram, int pageStart, double[] weights, ChanceTest? chance, ChanceTest.Background background)
    {
        var firstCell = pageStart - Margin;
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = histogram[firstCell + i].Weight;
        }

        Span<double> density = stackalloc double[weights.Length];
        for (var i = KernelReach; i < weights.Length - KernelReach; i++)
        {
            // The triangular kernel 1, 2, 3, 2, 1.
            density[i] = (3 * weights[i]) + (2 * (weights[i - 1] + weights[i + 1])) + weights[i - 2] + weights[i + 2];
        }

        var modes = new List<Mode>();
        for (var i = Margin; i < Margin + PageSize; i++)
        {
            var isMode = density[i] > 0 && IsHighestTowards(density, i, -1) && IsHighestTowards(density, i, 1);
            if (isMode && (chance is null || chance.ModesByChance(firstCell + i, background) <= MostModesByChance))
            {
                modes.Add(new Mode(firstCell + i, density[i], background));
            }
        }

        return modes;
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
}
