using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Import;

/// <summary>Every pixel's peaks summed into bins.</summary>
/// <param name="Columns">One for each bin.</param>
/// <param name="Totals">Over all pixels.</param>
/// <param name="EmptyPixels">How many have nothing in any bin.</param>
internal sealed record FilledBins(Column[] Columns, BinTotals Totals, int EmptyPixels)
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

    /// <summary>
    /// Spectra arrive pixel by pixel and the matrix is kept ion by ion, so tiles of pixels are transposed in a buffer.
    /// </summary>
    public static FilledBins Fill(
        Bins bins, int pixelCount, Func<ReadPeaks> newReader, double usualLargestHeight, Work work)
    {
        using var store = new ColumnStore(pixelCount, bins.Count, work);
        var tilePixels = PixelsPerTile(bins.Count, pixelCount, isOnDisk: store.InMemory(0) is null, work.ThreadLimit);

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
                filler.Add(first + i, placeInTile: i);
            }

            filler.WriteTo(store, first, count);
        });

        var totals = fillers[0].Totals;
        foreach (var other in fillers.Skip(1))
        {
            totals.Merge(other.Totals);
        }

        return new FilledBins(store.Finish(), totals, fillers.Sum(filler => filler.EmptyPixels));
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

        public int EmptyPixels { get; private set; }

        public void Clear() => Array.Clear(tile, 0, tile.Length);

        public void Add(int pixel, int placeInTile)
        {
            var binnedPeaks = Totals.Add(read(pixel).Span, tile.AsSpan(placeInTile), stride);
            if (binnedPeaks == 0)
            {
                EmptyPixels++;
            }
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
