using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// What has fallen into each bin. The sums are exact, so they depend neither on the order of the pixels nor on the
/// threads.
/// </summary>
internal sealed class BinTotals(Bins bins, double usualLargestHeight)
{
    private readonly SumGrid grid = new(usualLargestHeight);
    private readonly Total[] totals = [.. bins.Low.Select((low, bin) => new Total(width: bins.High[bin] - low))];

    /// <summary>The peaks below zero that fell into a bin.</summary>
    public long NegativeCount { get; private set; }

    public int PixelCount(int bin) => totals[bin].Pixels;

    public long PeakCount(int bin) => totals[bin].Peaks;

    public double Intensity(int bin) => totals[bin].Weight;

    /// <summary>The intensity-weighted mean of the bin's peaks. Where all have one m/z, it is exactly that.</summary>
    public double MeanMz(int bin)
    {
        var total = totals[bin];
        if (total.Weight > 0)
        {
            var meanOffset = total.Moment / total.Weight / total.InverseWidth;
            return Math.Clamp(bins.Mz[bin] + meanOffset, total.LowestMz, total.HighestMz);
        }

        return bins.Mz[bin];
    }

    /// <summary>Counts one pixel's peaks, and adds each to its bin's place in a tile.</summary>
    /// <param name="peaks">Ascending.</param>
    /// <param name="tile">Starts at this pixel's value for the first bin; empty for none.</param>
    /// <param name="stride">From one bin's value to the next's.</param>
    /// <param name="unbinned">Is replaced by the peaks that lie in no bin.</param>
    /// <returns>How many bins the pixel has a peak in.</returns>
    [MethodImpl(Jit.Optimized)]
    public int Add(ReadOnlySpan<Peak> peaks, Span<float> tile, int stride, PeakList? unbinned = null)
    {
        var left = unbinned is null ? [] : unbinned.Resize(peaks.Length);
        var leftCount = 0;
        var searchFrom = 0;
        var previousBin = Bins.None;
        var binsHit = 0;
        var negative = 0;
        foreach (ref readonly var peak in peaks)
        {
            var bin = bins.Find(peak, ref searchFrom);
            if (bin == Bins.None)
            {
                if (!left.IsEmpty)
                {
                    left[leftCount] = peak;
                    leftCount++;
                }

                continue;
            }

            // One step more, so that no peak rounds to a weight of zero.
            var weight = grid.Round(Math.Abs(peak.Height)) + grid.Step;
            var isFirstInBin = bin != previousBin ? 1 : 0;
            ref var total = ref totals[bin];
            total.AddPeak(peak.Mz, weight, grid.Round(weight * (peak.Mz - bins.Mz[bin]) * total.InverseWidth));
            total.Pixels += isFirstInBin;
            previousBin = bin;
            binsHit += isFirstInBin;
            negative += peak.Height < 0 ? 1 : 0;
            if (!tile.IsEmpty)
            {
                // Where the sum would overflow, the last peak stands for it.
                var sum = tile[bin * stride] + peak.Height;
                tile[bin * stride] = Math.Abs(sum) <= float.MaxValue ? sum : peak.Height;
            }
        }

        unbinned?.Resize(leftCount);
        NegativeCount += negative;
        return binsHit;
    }

    /// <summary>Adds what another thread has counted in the same bins.</summary>
    public void Merge(BinTotals other)
    {
        NegativeCount += other.NegativeCount;
        for (var bin = 0; bin < totals.Length; bin++)
        {
            totals[bin].Merge(other.totals[bin]);
        }
    }

    private struct Total(double width)
    {
        /// <summary>In daltons. Keeps the inverse finite for a bin that only holds one exact m/z.</summary>
        private const double LeastWidth = 1e-9;

        /// <summary>Offsets count in bin widths, so that moments are as large as weights and fit their grid.</summary>
        public readonly double InverseWidth = 1 / Math.Max(width, LeastWidth);

        public double Weight;

        /// <summary>The sum of each weight times its peak's offset from the bin's m/z.</summary>
        public double Moment;
        public double LowestMz = double.MaxValue;
        public double HighestMz;
        public long Peaks;
        public int Pixels;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddPeak(double mz, double weight, double moment)
        {
            Weight += weight;
            Moment += moment;
            Peaks++;
            if (mz < LowestMz)
            {
                LowestMz = mz;
            }

            if (mz > HighestMz)
            {
                HighestMz = mz;
            }
        }

        public void Merge(in Total other)
        {
            Weight += other.Weight;
            Moment += other.Moment;
            LowestMz = Math.Min(LowestMz, other.LowestMz);
            HighestMz = Math.Max(HighestMz, other.HighestMz);
            Peaks += other.Peaks;
            Pixels += other.Pixels;
        }
    }
}
