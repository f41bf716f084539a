using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Ledger;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>
/// The ions that get no column until their pixels are known. There can be far more of them than a matrix could hold,
/// so their peaks wait in a spool.
/// </summary>
/// <param name="bins">The ions.</param>
/// <param name="positions">Of all pixels.</param>
/// <param name="accounts">Takes the peaks that are dropped.</param>
/// <param name="work">Threads and the memory limit.</param>
internal sealed class RareIons(Bins bins, PixelPositions positions, SignalAccounts accounts, Work work) : IDisposable
{
    /// <summary>A pixel has few rare peaks, so threads take many pixels at a time.</summary>
    private const int PixelsPerBlock = 256;

    private readonly PeakSpool spool = new(positions.Count, work);
    private readonly Lazy<PixelLocator> locator = new(() => new PixelLocator(positions));
    private readonly int[] peakCounts = new int[positions.Count];

    /// <summary>Of a pixel's peaks that have no column, stores those of rare ions and drops the others.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Take(int pixel, Span<Peak> unbinned, MzRange? range)
    {
        var searchFrom = 0;
        var stored = 0;
        foreach (var peak in unbinned)
        {
            if (bins.Find(peak, ref searchFrom) == Bins.None)
            {
                accounts.Drop(pixel, peak, range?.Contains(peak.Mz) ?? true ? Fate.Stray : Fate.OutOfRange);
            }
            else
            {
                unbinned[stored] = peak;
                stored++;
            }
        }

        peakCounts[pixel] = unbinned.Length;
        spool.Add(pixel, unbinned[..stored]);
    }

    /// <summary>Once every pixel has been taken: the ions that have enough pixels, or else lie in a patch.</summary>
    public int[] Choose(int neededPixels, bool keepsPatches, PeakHeights heights)
    {
        var seeksPatches = keepsPatches && positions.AreKnown;
        var clustering = Count(heights, seeksPatches);
        var chanceOfJoin = new Lazy<double>(() =>
        {
            int[] richness = [.. peakCounts.Select((count, pixel) => count + accounts.Pixels[pixel].IonCount)];
            return SpatialClustering.ChanceOfJoin(richness, locator.Value);
        });

        bool IsPatch(int bin) => clustering.IsCompact(bin) && clustering.BeatsChance(bin, chanceOfJoin.Value);
        bool IsKept(int bin) => clustering.PixelCount(bin) >= neededPixels || IsPatch(bin);
        return [.. Enumerable.Range(0, bins.Count).Where(IsKept)];
    }

    public ReadPeaks NewReader() => spool.NewReader();

    public void Dispose() => spool.Dispose();

    private SpatialClustering Count(PeakHeights heights, bool countsJoins)
    {
        var clustering = new SpatialClustering(bins, heights);
        work.ForBlocks("Judging rare ions", positions.Count, PixelsPerBlock, NewReader, (first, count, read) =>
        {
            var own = new List<SpatialClustering.Detection>();
            var other = new List<SpatialClustering.Detection>();
            for (var pixel = first; pixel < first + count; pixel++)
            {
                clustering.Detect(read(pixel).Span, own);
                clustering.AddPixel(own);
                var neighbours = countsJoins && own.Count > 0 ? SpatialClustering.NextTo(pixel, locator.Value) : [];
                foreach (var neighbour in neighbours)
                {
                    clustering.Detect(read(neighbour).Span, other);
                    clustering.AddEdge(own, other);
                }
            }
        });
        return clustering;
    }
}
