using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Measures the width of peaks from the distances between counts of the same spectrum (its autocorrelation). That
/// needs no picking, holds for two counts a peak, and is not widened by drift. Each octave of m/z has its own width.
/// </summary>
internal sealed class CountDistances(MzCurve scanSpacing)
{
    /// <summary>In steps of the axis. Each ends between two channels, and is about √2 times the last.</summary>
    private static readonly double[] Reaches =
        [0.5, 1.5, 2.5, 3.5, .. Enumerable.Range(0, 18).Select(i => Math.Floor(5.5 * Math.Pow(2, i / 2.0)) + 0.5)];

    /// <summary>Close pairs must outnumber farther ones by so many standard deviations to show a peak.</summary>
    private const double LeastSigmas = 4;

    /// <summary>The same for single spectra. Below it they have so few pairs that their sum is more exact.</summary>
    private const double ExactSigmas = 8;

    /// <summary>The median distance of two Gaussian draws is 0.6745 √2 σ, and a peak is 2.355 σ wide.</summary>
    private const double WidthPerMedianDistance = 2.469;

    /// <summary>A channel cannot show a narrower peak.</summary>
    private const double LeastWidthSteps = 1.5;

    private readonly SortedDictionary<int, Octave> octaves = [];
    private double[] countsBefore = [];

    [MethodImpl(Jit.Optimized)]
    public void Add(ReadOnlySpan<double> mz, ReadOnlySpan<float> counts)
    {
        Array.Resize(ref countsBefore, Math.Max(countsBefore.Length, mz.Length + 1));
        for (var i = 0; i < mz.Length; i++)
        {
            countsBefore[i + 1] = countsBefore[i] + counts[i];
        }

        var ends = new int[Reaches.Length];
        for (var i = 0; i < mz.Length; i++)
        {
            var octave = OctaveOf(mz[i]);
            var step = scanSpacing.At(mz[i]);
            var pairsInChannel = Math.Max(0, counts[i] * (counts[i] - 1.0) / 2);
            for (var reach = 0; reach < Reaches.Length; reach++)
            {
                var end = Math.Max(ends[reach], i + 1);
                while (end < mz.Length && mz[end] - mz[i] < Reaches[reach] * step)
                {
                    end++;
                }

                ends[reach] = end;
                octave.PairsWithin[reach] += pairsInChannel + (counts[i] * (countsBefore[end] - countsBefore[i + 1]));
            }

            // The strongest peaks give most pairs, so the width is that at their m/z.
            var weight = counts[i] * (countsBefore[ends[2]] - countsBefore[i]);
            octave.Weight += weight;
            octave.WeightedMz += weight * mz[i];
        }
    }

    /// <summary>The full width at half maximum; null where counts cluster no more than by chance.</summary>
    /// <param name="summed">Of all the spectra's sum, for an octave where single spectra have too few pairs.</param>
    public MzCurve? PeakWidth(CountDistances summed)
    {
        var knots = new List<double>();
        var widthSteps = new List<double>();
        foreach (var number in octaves.Keys)
        {
            var octave = summed.octaves[number];
            var own = WidthInSteps(octaves[number].PairsWithin, ExactSigmas);
            if ((own ?? WidthInSteps(octave.PairsWithin, LeastSigmas)) is { } width)
            {
                knots.Add(octave.WeightedMz / octave.Weight);
                widthSteps.Add(width);
            }
        }

        if (knots.Count == 0)
        {
            return null;
        }

        // Beyond the measured octaves, a peak keeps its number of channels.
        var steps = new MzCurve([.. knots], [.. widthSteps]);
        double[] mz = [.. scanSpacing.Mz.Union(knots).OrderBy(each => each)];
        return new MzCurve(mz, Array.ConvertAll(mz, each => steps.At(each) * scanSpacing.At(each)));
    }

    private static double? WidthInSteps(double[] pairsWithin, double leastSigmas)
    {
        var pairs = new MzCurve([0, .. Reaches], [0, .. pairsWithin]);
        if (ClusterReach(pairs, leastSigmas) is not { } reach)
        {
            return null;
        }

        // A peak's own pairs end at about twice that reach. Those beyond show what the background adds.
        var end = 2 * reach;
        var backgroundPerStep = (pairs.At(2 * end) - pairs.At(end)) / end;
        double[] distances = [0, .. Reaches.Where(each => each < end), end];
        var excess = Array.ConvertAll(distances, each => pairs.At(each) - (backgroundPerStep * each));
        var half = excess[^1] / 2;
        if (half <= 0)
        {
            return null;
        }

        var above = Array.FindIndex(excess, each => each >= half);
        var share = (half - excess[above - 1]) / (excess[above] - excess[above - 1]);
        var medianDistance = distances[above - 1] + (share * (distances[above] - distances[above - 1]));
        return Math.Max(LeastWidthSteps, WidthPerMedianDistance * medianDistance);
    }

    /// <summary>
    /// The first reach at which pairs are densest compared with those up to twice as far. An even background cancels
    /// in that difference.
    /// </summary>
    private static double? ClusterReach(MzCurve pairs, double leastSigmas)
    {
        // The measurement looks this many reaches far.
        const int farthest = 4;

        double Excess(double reach) => (2 * pairs.At(reach)) - pairs.At(2 * reach);
        double Contrast(double reach) => Excess(reach) / reach;

        foreach (var reach in Reaches.Where(reach => farthest * reach <= Reaches[^1]))
        {
            var beatsChance = Excess(reach) > leastSigmas * Math.Sqrt(pairs.At(2 * reach));
            if (beatsChance && Contrast(reach) >= Math.Max(Contrast(Math.Sqrt(2) * reach), Contrast(2 * reach)))
            {
                return reach;
            }
        }

        return null;
    }

    private Octave OctaveOf(double mz)
    {
        // Half a unit off, so that no edge cuts the peak at a whole mass.
        var number = (int)Math.Floor(Math.Log(mz + 0.5, 2));
        if (!octaves.TryGetValue(number, out var octave))
        {
            octave = new Octave();
            octaves.Add(number, octave);
        }

        return octave;
    }

    private sealed class Octave
    {
        /// <summary>For each reach.</summary>
        public double[] PairsWithin { get; } = new double[Reaches.Length];

        public double Weight { get; set; }

        public double WeightedMz { get; set; }
    }
}
