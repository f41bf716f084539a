using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// The mean of the counts that belong to no peak. A block of the spectrum is cut into windows, and those that hold
/// too much for the mean are dropped with their neighbours, until none does.
/// </summary>
internal static class CountBackground
{
    /// <summary>Most of a peak fits into one window.</summary>
    private const int CellsPerWindow = 2 * CountCells.PerWidth;

    /// <summary>Enough to show a background of one count in 30 windows, and few enough to follow a hump.</summary>
    private const int WindowsPerBlock = 64;

    private const int CellsPerBlock = CellsPerWindow * WindowsPerBlock;

    /// <summary>With one count more, for the skew of a Poisson count, few windows of background are dropped.</summary>
    private const double ClipSigmas = 3;

    /// <summary>Sets the background of every cell that has counts, and gives that of each block by its m/z.</summary>
    [MethodImpl(Jit.Optimized)]
    public static void Estimate(Span<CountCell> cells, List<(double Mz, float Background)> blocks)
    {
        blocks.Clear();
        var lastPlace = cells[^1].Place - CountCells.Margin;
        Span<float> windows = stackalloc float[2 * WindowsPerBlock];
        var first = 0;
        while (first < cells.Length)
        {
            if (cells[first].Counts == 0)
            {
                first++;
                continue;
            }

            // The last block takes in a remainder that is too short to measure by itself.
            var startPlace = cells[first].Place;
            var length = lastPlace - startPlace < 2 * CellsPerBlock ? lastPlace + 1 - startPlace : CellsPerBlock;
            windows.Clear();
            var end = first;
            for (; end < cells.Length && cells[end].Place < startPlace + length; end++)
            {
                windows[(int)((cells[end].Place - startPlace) / CellsPerWindow)] += cells[end].Counts;
            }

            var windowCount = (int)((length + CellsPerWindow - 1) / CellsPerWindow);
            var background = ClippedMean(windows[..windowCount]) / CellsPerWindow;
            blocks.Add((cells[first].MzSum / cells[first].Counts, background));
            for (; first < end; first++)
            {
                cells[first].Background = background;
            }
        }
    }

    /// <summary>For each of the cells around a peak. Those without counts may belong to no block.</summary>
    [MethodImpl(Jit.Optimized)]
    public static float Under(ReadOnlySpan<CountCell> cells)
    {
        float background = 0;
        foreach (ref readonly var cell in cells)
        {
            background = Math.Max(background, cell.Background);
        }

        return background;
    }

    [MethodImpl(Jit.Optimized)]
    private static float ClippedMean(ReadOnlySpan<float> windows)
    {
        // Fewer windows may all be peak, so the missing ones count as empty.
        const int leastWindows = 8;

        var limit = float.MaxValue;
        var lastKept = -1;
        while (true)
        {
            float sum = 0;
            var kept = 0;
            for (var i = 0; i < windows.Length; i++)
            {
                var before = windows[Math.Max(i - 1, 0)];
                var after = windows[Math.Min(i + 1, windows.Length - 1)];
                if (windows[i] <= limit && before <= limit && after <= limit)
                {
                    sum += windows[i];
                    kept++;
                }
            }

            // One count is left out, since it may be the very peak that is to be judged.
            var mean = Math.Max(0, sum - 1) / Math.Max(leastWindows, kept);
            if (kept == lastKept)
            {
                return mean;
            }

            lastKept = kept;
            limit = Math.Min(limit, 1 + mean + (float)(ClipSigmas * Math.Sqrt(mean)));
        }
    }
}
