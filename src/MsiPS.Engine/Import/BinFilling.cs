using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Ledger;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Import;

/// <summary>Takes a pixel's peaks, and those of them that lie in no bin. Threads call it at once.</summary>
internal delegate void TakeUnbinned(int pixel, ReadOnlySpan<Peak> all, Span<Peak> unbinned);

/// <summary>Sums every pixel's peaks into bins, for the columns of one matrix.</summary>
/// <param name="accounts">Takes each pixel's count of ions.</param>
/// <param name="usualLargestHeight">Sets the rounding of the totals.</param>
/// <param name="work">Threads and the memory limit.</param>
internal sealed class BinFilling(SignalAccounts accounts, double usualLargestHeight, Work work)
{
    private const string Activity = "Filling the matrix";

    /// <summary>The values that all threads together gather before they write: 4 MB, which stays in cache.</summary>
    private const int TileValuesInMemory = 1 << 20;

    /// <summary>64 MB, since on disk a larger tile makes longer runs. No single tile is larger.</summary>
    private const int TileValuesOnDisk = 1 << 24;

    /// <summary>One cache line of values for each bin.</summary>
    private const int LeastTilePixels = 16;

    /// <summary>With several tiles each, the threads finish together.</summary>
    private const int LeastTilesPerThread = 8;

    /// <summary>The columns that were filled before, which count towards the memory limit too.</summary>
    private int filledCount;

    /// <summary>
    /// Spectra arrive pixel by pixel and the matrix is kept ion by ion, so tiles of pixels are transposed in a buffer.
    /// </summary>
    public FilledBins Fill(Bins bins, Func<ReadPeaks> newReader, TakeUnbinned takeUnbinned)
    {
        var pixelCount = accounts.Pixels.Length;
        using var store = ColumnStore.After(filledCount, pixelCount, bins.Count, work);
        filledCount += bins.Count;
        var isOnDisk = bins.Count > 0 && store.InMemory(0) is null;
        var tilePixels = PixelsPerTile(Math.Max(1, bins.Count), pixelCount, isOnDisk, work.ThreadLimit);

        var fillers = new List<TileFiller>();
        TileFiller NewFiller()
        {
            var filler = new TileFiller(newReader(), new BinTotals(bins, usualLargestHeight), bins.Count, tilePixels);
            lock (fillers)
            {
                fillers.Add(filler);
            }

            return filler;
        }

        work.ForBlocks(Activity, pixelCount, tilePixels, NewFiller, (first, count, filler) =>
        {
            filler.Clear();
            for (var i = 0; i < count; i++)
            {
                work.Progress(Activity, first + i, pixelCount);
                accounts.Pixels[first + i].IonCount += filler.Add(first + i, placeInTile: i, takeUnbinned);
            }

            filler.WriteTo(store, first, count);
        });

        var totals = fillers[0].Totals;
        foreach (var other in fillers.Skip(1))
        {
            totals.Merge(other.Totals);
        }

        return new FilledBins(store.Finish(), totals);
    }

    private static int PixelsPerTile(int binCount, int pixelCount, bool isOnDisk, int threads)
    {
        var valuesOfAllThreads = isOnDisk ? TileValuesOnDisk : TileValuesInMemory;
        var withinBudget = valuesOfAllThreads / threads / binCount;
        var withinFairShare = pixelCount / (LeastTilesPerThread * threads);
        var wanted = Math.Max(LeastTilePixels, Math.Min(withinBudget, withinFairShare));
        return Math.Clamp(TileValuesOnDisk / binCount, 1, Math.Min(pixelCount, wanted));
    }

    /// <summary>One thread's tile, and the totals of the pixels that have gone through it.</summary>
    private sealed class TileFiller
    {
        private readonly ReadPeaks read;
        private readonly int binCount;
        private readonly int stride;
        private readonly float[] tile;
        private readonly PeakList unbinned = new();

        public TileFiller(ReadPeaks read, BinTotals totals, int binCount, int tilePixels)
        {
            this.read = read;
            this.binCount = binCount;
            Totals = totals;

            // An odd stride keeps the bins of one pixel out of the same few cache sets.
            stride = tilePixels | 1;
            tile = new float[binCount * stride];
        }

        public BinTotals Totals { get; }

        public void Clear() => Array.Clear(tile, 0, tile.Length);

        /// <returns>How many bins the pixel has a peak in.</returns>
        public int Add(int pixel, int placeInTile, TakeUnbinned takeUnbinned)
        {
            var peaks = read(pixel).Span;
            var binsHit = Totals.Add(peaks, binCount == 0 ? [] : tile.AsSpan(placeInTile), stride, unbinned);
            takeUnbinned(pixel, peaks, unbinned.Span);
            return binsHit;
        }

        public void WriteTo(ColumnStore store, int firstPixel, int pixelCount)
        {
            for (var bin = 0; bin < binCount; bin++)
            {
                store.Write(bin, firstPixel, tile.AsSpan(bin * stride, pixelCount));
            }
        }
    }
}
