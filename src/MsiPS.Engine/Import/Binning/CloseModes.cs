using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Decides which modes are one ion. One ion's peaks thin out steadily from its centre, so two modes are two ions where
/// the valley between them is deeper than chance.
/// </summary>
/// <param name="histogram">Every pixel's peaks.</param>
/// <param name="leastCount">The peaks that make an ion frequent.</param>
internal sealed class CloseModes(PeakHistogram histogram, int leastCount)
{
    /// <summary>In cells. Nearer modes share the kernel that found them.</summary>
    private const int LeastDistance = 5;

    /// <summary>A mode's height is read over up to so many cells to either side.</summary>
    private const int WidestSummit = 2;

    /// <summary>
    /// Where this share of the ions seem to be pairs, the mass scale has two states, and the pairs are no isobars.
    /// </summary>
    private const double MostPairedShare = 0.2;
    private const int LeastPairsOfAFault = 3;

    /// <summary>Within one tolerance a false parting would halve an ion, so it takes strong evidence.</summary>
    private static readonly Valley Deep = new(MostHeight: 0.25, LeastSigmas: 4);

    /// <summary>Further out lie hardly any of an ion's own peaks, so less will do.</summary>
    private static readonly Valley Plain = new(MostHeight: 0.5, LeastSigmas: 2);

    private readonly int oneTolerance = histogram.Axis.CellsPerTolerance;

    /// <summary>Of modes that are one ion, the highest stays.</summary>
    /// <param name="modes">Ascending.</param>
    public Mode[] Merge(Mode[] modes)
    {
        var parted = Merge(modes, partsWithinTolerance: true);
        var pairs = parted.Skip(1).Where((next, i) => next.Cell - parted[i].Cell <= oneTolerance).Count();
        var frequent = parted.Count(IsFrequent);
        var isFault = pairs >= LeastPairsOfAFault && pairs > MostPairedShare * (frequent - pairs);
        return isFault ? Merge(modes, partsWithinTolerance: false) : parted;
    }

    /// <summary>The likelihood ratio of two Poisson rates against one, as a squared normal deviate.</summary>
    private static double SquaredSigmas(double summitCount, int summitCells, double valleyCount, int valleyCells)
    {
        var rate = (summitCount + valleyCount) / (summitCells + valleyCells);
        double Term(double count, int cells) => count > 0 ? count * Math.Log(count / (rate * cells)) : 0;
        return 2 * (Term(summitCount, summitCells) + Term(valleyCount, valleyCells));
    }

    private Mode[] Merge(Mode[] modes, bool partsWithinTolerance)
    {
        var stays = new bool[modes.Length];

        // Bins that lie over two tolerances apart do not touch.
        bool JoinsHigher(int mode, int direction)
        {
            for (var other = mode + direction; other >= 0 && other < modes.Length; other += direction)
            {
                if (Math.Abs(modes[other].Cell - modes[mode].Cell) > 2 * oneTolerance)
                {
                    return false;
                }

                if (stays[other])
                {
                    var low = modes[Math.Min(mode, other)];
                    return !AreTwoIons(low, modes[Math.Max(mode, other)], partsWithinTolerance);
                }
            }

            return false;
        }

        foreach (var mode in Enumerable.Range(0, modes.Length).OrderByDescending(mode => modes[mode].Density))
        {
            stays[mode] = !JoinsHigher(mode, -1) && !JoinsHigher(mode, 1);
        }

        return [.. modes.Where((_, mode) => stays[mode])];
    }

    private bool AreTwoIons(Mode low, Mode high, bool partsWithinTolerance)
    {
        var distance = high.Cell - low.Cell;
        if (distance > oneTolerance)
        {
            // Where a single peak makes an ion, there are no counts to judge by.
            return leastCount <= 1 || HasValley(low.Cell, high.Cell, Plain);
        }

        // A rare mode this near is more often a few pixels off the mass scale, which would be lost with it.
        var areFrequent = IsFrequent(low) && IsFrequent(high);
        return partsWithinTolerance && distance >= LeastDistance && areFrequent && HasValley(low.Cell, high.Cell, Deep);
    }

    private bool IsFrequent(Mode mode) => CountAround(mode.Cell, WidestSummit) >= leastCount;

    private long CountAround(int cell, int reach) => histogram.Sum(cell - reach, cell + reach).Count;

    /// <summary>Whether any run of cells between the summits is clearly emptier than the lower of them.</summary>
    [MethodImpl(Jit.Optimized)]
    private bool HasValley(int low, int high, Valley valley)
    {
        for (var reach = 0; reach <= WidestSummit; reach++)
        {
            var summitCount = Math.Min(CountAround(low, reach), CountAround(high, reach));
            var summitCells = (2 * reach) + 1;
            for (var first = low + reach + 1; first < high - reach; first++)
            {
                long count = 0;
                for (var last = first; last < high - reach; last++)
                {
                    count += histogram[last].Count;
                    var cells = last - first + 1;
                    var isLow = (double)count / cells < valley.MostHeight * summitCount / summitCells;
                    if (isLow && Math.Sqrt(SquaredSigmas(summitCount, summitCells, count, cells)) >= valley.LeastSigmas)
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    /// <param name="MostHeight">As a share of the lower summit.</param>
    /// <param name="LeastSigmas">By which it lies below that summit.</param>
    private readonly record struct Valley(double MostHeight, double LeastSigmas);
}
