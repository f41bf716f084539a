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

    /// <summary>Values that all threads together gather before they write. On disk, a larger tile makes longer runs.</summary>
    private const int TileValuesInMemory = 1 << 20;
    private const int TileValuesOnDisk = 1 << 24;
    private const int LeastTilePixels = 16;

    /// <summary>Spectra arrive pixel by pixel and the matrix is kept ion by ion, so tiles of pixels are turned over in a buffer.</summary>
    public static FilledBins Fill(Bins bins, int pixelCount, Func<ReadPeaks> newReader, double usualLargestHeight, Work work)
    {
        using var store = new ColumnStore(pixelCount, bins.Count, work);
        var budget = (store.InMemory(0) is null ? TileValuesOnDisk : TileValuesInMemory) / work.ThreadLimit / bins.Count;
        var wanted = Math.Max(LeastTilePixels, Math.Min(budget, pixelCount / (8 * work.ThreadLimit)));
        var tilePixels = Math.Clamp(TileValuesOnDisk / bins.Count, 1, Math.Min(pixelCount, wanted));

        // An odd stride keeps the bins of one pixel out of the same few cache sets.
        var (stride, parts, empty) = (tilePixels | 1, new List<BinTotals>(), 0);
        work.ForBlocks(Activity, pixelCount, tilePixels, NewScratch, (first, count, own) =>
        {
            Array.Clear(own.Tile, 0, own.Tile.Length);
            for (var i = 0; i < count; i++)
            {
                work.Progress(Activity, first + i, pixelCount);
                if (own.Totals.Add(own.Read(first + i).Span, own.Tile.AsSpan(i), stride) == 0)
                {
                    Interlocked.Increment(ref empty);
                }
            }

            for (var bin = 0; bin < bins.Count; bin++)
            {
                store.Write(bin, first, own.Tile.AsSpan(bin * stride, count));
            }
        });

        parts.Skip(1).ToList().ForEach(parts[0].Add);
        return new(store.Finish(), parts[0], empty);

        (ReadPeaks Read, BinTotals Totals, float[] Tile) NewScratch()
        {
            var totals = new BinTotals(bins, usualLargestHeight);
            lock (parts)
            {
                parts.Add(totals);
            }

            return (newReader(), totals, new float[bins.Count * stride]);
        }
    }
}
