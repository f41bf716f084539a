using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// One spectrum's counts, gathered into cells of a quarter of a peak's width, so that peaks look alike at every m/z
/// and on every axis. Long empty stretches are cut short. One serves one thread.
/// </summary>
internal sealed class CountCells(MzCurve peakWidth)
{
    public const int PerWidth = 4;

    /// <summary>The empty cells that stay of a long gap, and at each end. No step of picking reaches further.</summary>
    public const int Margin = 7 * PerWidth;

    /// <summary>The width changes slowly, so it is looked up again only when m/z has grown by this.</summary>
    private const double LookUpFactor = 1.01;

    private CountCell[] cells = new CountCell[1024];
    private int count;

    public Span<CountCell> Span => cells.AsSpan(0, count);

    [MethodImpl(Jit.Optimized)]
    public void Gather(CountedPoints points)
    {
        var mz = points.Mz;
        var counts = points.Counts;
        count = 0;
        double cellsPerDalton = 0;
        double nextLookUpMz = 0;
        double position = 0;
        for (var i = 0; i < mz.Length; i++)
        {
            if (mz[i] > nextLookUpMz)
            {
                cellsPerDalton = PerWidth / peakWidth.At(mz[i]);
                nextLookUpMz = mz[i] * LookUpFactor;
            }

            position += i == 0 ? 0 : (mz[i] - mz[i - 1]) * cellsPerDalton;
            var upperPlace = (long)position + 1;
            var advance = i == 0 ? long.MaxValue : upperPlace - cells[count - 1].Place;
            Extend((int)Math.Min(Margin + 2, advance), upperPlace);

            // A channel is shared by two cells, or those that happen to hold a channel more would pass for peaks.
            var upperCounts = (float)(counts[i] * (position + 1 - upperPlace));
            Add(ref cells[count - 2], mz[i], counts[i] - upperCounts);
            Add(ref cells[count - 1], mz[i], upperCounts);
        }

        Extend(Margin, (long)position + 1 + Margin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref CountCell cell, double mz, float counts)
    {
        cell.Counts += counts;
        cell.MzSum += counts * mz;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(int added, long lastPlace)
    {
        if (cells.Length < count + added)
        {
            Array.Resize(ref cells, 2 * (count + added));
        }

        for (var place = lastPlace - added + 1; place <= lastPlace; place++)
        {
            cells[count++] = new CountCell { Place = place };
        }
    }
}
