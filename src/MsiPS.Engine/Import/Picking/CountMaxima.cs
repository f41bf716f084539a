using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Decides which maxima of smoothed counts are peaks. Anywhere, one must beat every chance cluster of the background;
/// where the survey knows a peak, far less will do. One serves one thread.
/// </summary>
internal sealed class CountMaxima(PickerSettings settings)
{
    /// <summary>In cells: 1.5 widths to either side hold 99.96% of a Gaussian, and the start of a tail.</summary>
    public const int PeakReach = 3 * CountCells.PerWidth / 2;

    /// <summary>In cells: the valley to a neighbour that could lift a peak lies within two widths.</summary>
    private const int ValleyReach = 2 * CountCells.PerWidth;

    /// <summary>In cells: far enough that one neighbouring peak is a small part of the surroundings.</summary>
    private const int SurroundingsReach = 6 * CountCells.PerWidth;

    /// <summary>Maxima within one peak's reach are two peaks only with a valley this deep between them.</summary>
    private const double LeastValleySigmas = 3;

    /// <summary>At a known peak only one place is tested, so the usual level of significance holds.</summary>
    private const double KnownPeakSigmas = 2;

    /// <summary>No block shows a lower background for sure. By default, it asks for three counts.</summary>
    private const double LeastLevel = 0.03;

    private const int Unknown = -1;

    private readonly List<int> tops = [];

    /// <summary>The lowest cell between two, both included.</summary>
    [MethodImpl(Jit.Optimized)]
    public static int Valley(ReadOnlySpan<CountCell> cells, int first, int last)
    {
        var lowest = first;
        for (var i = first + 1; i <= last; i++)
        {
            lowest = cells[i].Smoothed < cells[lowest].Smoothed ? i : lowest;
        }

        return lowest;
    }

    /// <summary>Each peak's highest cell, ascending. The list holds until the next call.</summary>
    [MethodImpl(Jit.Optimized)]
    public List<int> Find(ReadOnlySpan<CountCell> cells)
    {
        tops.Clear();
        var lastKnown = Unknown;
        for (var i = SurroundingsReach; i < cells.Length - SurroundingsReach; i++)
        {
            var height = cells[i].Smoothed;
            if (height <= cells[i - 1].Smoothed || height < cells[i + 1].Smoothed || !IsPeak(cells, i, out var known))
            {
                continue;
            }

            var areBothKnown = known != Unknown && lastKnown != Unknown;
            if (tops.Count == 0 || (areBothKnown ? known != lastKnown : AreParted(cells, tops[^1], i)))
            {
                tops.Add(i);
                lastKnown = known;
            }
            else if (height > cells[tops[^1]].Smoothed)
            {
                tops[^1] = i;
                lastKnown = known;
            }
        }

        return tops;
    }

    [MethodImpl(Jit.Optimized)]
    private static bool AreParted(ReadOnlySpan<CountCell> cells, int left, int right)
    {
        if (right - left > PeakReach)
        {
            return true;
        }

        var lowerTop = Math.Min(cells[left].Smoothed, cells[right].Smoothed);
        var valley = cells[Valley(cells, left, right)].Smoothed;
        return lowerTop - valley >= LeastValleySigmas * Math.Sqrt(CountKernel.VariancePerMean * (lowerTop + valley));
    }

    /// <summary>The block's background or, on the tail of a stronger peak, the tail.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double LevelUnder(ReadOnlySpan<CountCell> cells, int top)
    {
        // Where a tail falls exponentially, the geometric mean of the two sides is the level between them. Beside a
        // single neighbour it is low.
        var left = cells[Valley(cells, top - ValleyReach, top)].Smoothed;
        var right = cells[Valley(cells, top, top + ValleyReach)].Smoothed;
        var background = CountBackground.Under(cells[(top - PeakReach)..(top + PeakReach + 1)]);
        return Math.Max(CountKernel.Sum * background, Math.Sqrt(left * right));
    }

    /// <summary>A sparse tail has empty valleys, but shows in this mean. Higher cells count as the top.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double MeanOfSurroundings(ReadOnlySpan<CountCell> cells, int top)
    {
        var height = cells[top].Smoothed;
        double sum = 0;
        for (var offset = PeakReach + 1; offset <= SurroundingsReach; offset++)
        {
            sum += Math.Min(height, cells[top - offset].Smoothed) + Math.Min(height, cells[top + offset].Smoothed);
        }

        return sum / (2 * (SurroundingsReach - PeakReach));
    }

    /// <summary>The root of the Poisson deviance, which is close to Gaussian even for a few counts.</summary>
    private static double Sigmas(double height, double level)
    {
        var deviance = 2 * ((height * Math.Log(height / level)) - (height - level));
        return height > level ? Math.Sqrt(deviance / CountKernel.VariancePerMean) : 0;
    }

    [MethodImpl(Jit.Optimized)]
    private bool IsPeak(ReadOnlySpan<CountCell> cells, int top, out int known)
    {
        var height = cells[top].Smoothed;
        var level = Math.Max(LeastLevel, LevelUnder(cells, top));
        known = KnownPeakAt(cells, top);
        return known == Unknown
            ? Sigmas(height, Math.Max(level, MeanOfSurroundings(cells, top))) >= settings.SignalToNoise
            : Sigmas(height, level) >= Math.Min(KnownPeakSigmas, settings.SignalToNoise);
    }

    /// <summary>The known peak within one width, which holds 98% of single counts.</summary>
    [MethodImpl(Jit.Optimized)]
    private int KnownPeakAt(ReadOnlySpan<CountCell> cells, int top)
    {
        const int reach = CountCells.PerWidth / 2;

        double counts = 0;
        double mzSum = 0;
        foreach (ref readonly var cell in cells[(top - reach)..(top + reach + 1)])
        {
            counts += cell.Counts;
            mzSum += cell.MzSum;
        }

        if (counts == 0 || settings.KnownMz.Length == 0)
        {
            return Unknown;
        }

        var mz = mzSum / counts;
        var nearest = MzSearch.Nearest(settings.KnownMz, mz);
        return Math.Abs(settings.KnownMz[nearest] - mz) <= settings.PeakWidth!.At(mz) ? nearest : Unknown;
    }
}
