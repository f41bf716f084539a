using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>What has fallen into each bin. The sums are exact, so they do not depend on the order of the pixels or on the threads.</summary>
internal sealed class BinTotals(Bins bins, double usualLargestHeight)
{
    private readonly SumGrid grid = new(usualLargestHeight);
    private readonly Total[] totals =
        [.. bins.Low.Select((low, bin) => new Total { Scale = 1 / Math.Max(bins.High[bin] - low, 1e-9), LowestMz = double.MaxValue })];

    /// <summary>The intensity of every peak, in a bin or not.</summary>
    public double AllIntensity { get; private set; }

    /// <summary>The peaks below zero that fell into a bin.</summary>
    public long NegativeCount { get; private set; }

    public int PixelCount(int bin) => totals[bin].Pixels;

    public long PeakCount(int bin) => totals[bin].Peaks;

    public double Intensity(int bin) => totals[bin].Weight;

    /// <summary>The intensity-weighted mean of the bin's peaks. Where all have one m/z, it is exactly that.</summary>
    public double MeanMz(int bin) => totals[bin] is { Weight: > 0 } total
        ? Math.Clamp(bins.Mz[bin] + (total.Moment / total.Weight / total.Scale), total.LowestMz, total.HighestMz)
        : bins.Mz[bin];

    /// <summary>Counts one pixel's peaks, and adds each to its bin's place in a tile.</summary>
    /// <param name="peaks">Ascending.</param>
    /// <param name="tile">Starts at this pixel's value for the first bin; empty for none.</param>
    /// <param name="stride">From one bin's value to the next's.</param>
    /// <returns>How many of the peaks fell into a bin.</returns>
    [MethodImpl(Jit.Optimized)]
    public int Add(ReadOnlySpan<Peak> peaks, Span<float> tile, int stride)
    {
        int next = 0, previous = -1, binned = 0, negative = 0;
        double all = 0;
        foreach (ref readonly var peak in peaks)
        {
            var weight = grid.Round(Math.Abs(peak.Height)) + grid.Step;
            all += weight;
            var bin = bins.Find(peak, ref next);
            if (bin >= 0)
            {
                ref var total = ref totals[bin];
                total.Weight += weight;
                total.Moment += grid.Round(weight * (peak.Mz - bins.Mz[bin]) * total.Scale);
                total.LowestMz = peak.Mz < total.LowestMz ? peak.Mz : total.LowestMz;
                total.HighestMz = peak.Mz > total.HighestMz ? peak.Mz : total.HighestMz;
                total.Peaks++;
                total.Pixels += bin != previous ? 1 : 0;
                previous = bin;
                binned++;
                negative += peak.Height < 0 ? 1 : 0;
                if (!tile.IsEmpty)
                {
                    var sum = tile[bin * stride] + peak.Height;
                    tile[bin * stride] = Math.Abs(sum) <= float.MaxValue ? sum : peak.Height;
                }
            }
        }

        AllIntensity += all;
        NegativeCount += negative;
        return binned;
    }

    public void Add(BinTotals other)
    {
        AllIntensity += other.AllIntensity;
        NegativeCount += other.NegativeCount;
        for (var bin = 0; bin < totals.Length; bin++)
        {
            totals[bin].Weight += other.totals[bin].Weight;
            totals[bin].Moment += other.totals[bin].Moment;
            totals[bin].LowestMz = Math.Min(totals[bin].LowestMz, other.totals[bin].LowestMz);
            totals[bin].HighestMz = Math.Max(totals[bin].HighestMz, other.totals[bin].HighestMz);
            totals[bin].Peaks += other.totals[bin].Peaks;
            totals[bin].Pixels += other.totals[bin].Pixels;
        }
    }

    private struct Total
    {
        public double Weight;
        public double Moment;
        public double LowestMz;
        public double HighestMz;

        /// <summary>One over the bin's width, which brings offsets to the size of the weights.</summary>
        public double Scale;
        public long Peaks;
        public int Pixels;
    }
}
