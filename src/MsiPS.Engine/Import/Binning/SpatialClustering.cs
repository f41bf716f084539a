using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Tells which ions lie in neighbouring pixels more than chance allows, by join counts: a join is an edge or a corner
/// between two pixels that both have the ion. It holds four counters an ion, and threads may add at once.
/// </summary>
/// <param name="bins">The ions.</param>
/// <param name="heights">Weighs each peak, so that noise peaks in an ion's bin do not hide its patch.</param>
internal sealed class SpatialClustering(Bins bins, PeakHeights heights)
{
    /// <summary>Two by two. A speck of dust or a spark can cover fewer.</summary>
    private const int LeastPixels = 4;

    private const double MostPValue = 0.001;

    /// <summary>
    /// In a large image even a faint preference beats chance, so an ion's pixels must have one such neighbour each on
    /// average. At the default frequency chance gives 0.4 of one, and a line gives two. A join serves two pixels.
    /// </summary>
    private const double LeastJoinsPerPixel = 0.5;

    /// <summary>Keeps one hot pixel from outweighing a patch.</summary>
    private const double MostWeight = 30;

    /// <summary>To the right and in the row below, so that each pair of the eight neighbours is counted once.</summary>
    private static readonly (int Columns, int Rows)[] Steps = [(1, 0), (-1, 1), (0, 1), (1, 1)];

    private readonly Tally[] tallies = new Tally[bins.Count];

    /// <summary>The pixels that touch this one and come after it.</summary>
    public static IEnumerable<int> NextTo(int pixel, PixelLocator locator) =>
        Steps.Select(step => locator.PixelBeside(pixel, step.Columns, step.Rows)).OfType<int>();

    /// <summary>
    /// The chance that two peaks are neighbours where each falls on a pixel in proportion to that pixel's ions. Empty
    /// pixels and rich tissue then make no patch by themselves.
    /// </summary>
    public static double ChanceOfJoin(int[] ionCounts, PixelLocator locator)
    {
        double EdgeWeight(int pixel) => NextTo(pixel, locator).Sum(next => (double)ionCounts[pixel] * ionCounts[next]);

        var total = ionCounts.Sum(count => (double)count);
        return 2 * Sums.InAnyOrder(Enumerable.Range(0, ionCounts.Length).Select(EdgeWeight)) / (total * total);
    }

    /// <summary>Replaces a list by the ions that a pixel has, ascending.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Detect(ReadOnlySpan<Peak> peaks, List<Detection> detections)
    {
        detections.Clear();
        var searchFrom = 0;
        foreach (ref readonly var peak in peaks)
        {
            var bin = bins.Find(peak, ref searchFrom);
            if (bin == Bins.None)
            {
                continue;
            }

            // Whole numbers add up alike in any order.
            var weight = 1 + (int)Math.Min(MostWeight, Math.Sqrt(peak.Height / heights.Faint));
            if (detections.Count > 0 && detections[^1].Bin == bin)
            {
                detections[^1] = new Detection(bin, Math.Max(weight, detections[^1].Weight));
            }
            else
            {
                detections.Add(new Detection(bin, weight));
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    public void AddPixel(List<Detection> detections)
    {
        foreach (var (bin, weight) in detections)
        {
            Interlocked.Increment(ref tallies[bin].Pixels);
            Interlocked.Add(ref tallies[bin].Weight, weight);
        }
    }

    /// <summary>Counts the ions that two neighbours share.</summary>
    [MethodImpl(Jit.Optimized)]
    public void AddEdge(List<Detection> one, List<Detection> other)
    {
        var next = 0;
        foreach (var (bin, weight) in one)
        {
            while (next < other.Count && other[next].Bin < bin)
            {
                next++;
            }

            if (next < other.Count && other[next].Bin == bin)
            {
                Interlocked.Increment(ref tallies[bin].Joins);
                Interlocked.Add(ref tallies[bin].JoinWeight, Math.Min(weight, other[next].Weight));
            }
        }
    }

    public int PixelCount(int bin) => tallies[bin].Pixels;

    /// <summary>Whether enough of an ion's pixels are neighbours for it to be a patch.</summary>
    public bool IsCompact(int bin)
    {
        var tally = tallies[bin];
        return tally.Pixels >= LeastPixels && tally.JoinWeight >= LeastJoinsPerPixel * tally.Weight;
    }

    /// <summary>By chance, the joins of a rare ion are a Poisson count.</summary>
    public bool BeatsChance(int bin, double chanceOfJoin)
    {
        var tally = tallies[bin];
        var pairs = tally.Pixels * (tally.Pixels - 1.0) / 2;
        return SpecialFunctions.GammaLowerRegularized(tally.Joins, pairs * chanceOfJoin) <= MostPValue;
    }

    /// <summary>An ion in one pixel.</summary>
    public readonly record struct Detection(int Bin, int Weight);

    private struct Tally
    {
        public long Weight;
        public long JoinWeight;
        public int Pixels;
        public int Joins;
    }
}
