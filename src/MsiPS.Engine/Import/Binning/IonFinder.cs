using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Finds the ions as the modes of the density of all peaks along m/z that noise does not explain. Each gets a bin of
/// one tolerance to either side, so bins cannot chain through noise peaks.
/// </summary>
internal static class IonFinder
{
    /// <summary>
    /// The share of the ions that may be chance clusters of noise peaks. A mode is tried in several windows, which
    /// overlap, so the true share can be twice this.
    /// </summary>
    private const double FalseDiscoveryRate = 0.005;

    /// <summary>The shift starts at the mode, so a few rounds are enough.</summary>
    private const int MeanShiftRounds = 4;

    /// <param name="histogram">Every pixel's peaks.</param>
    /// <param name="leastCount">
    /// The peaks that make an ion frequent. Where one is enough, chance cannot be ruled out, and every mode counts.
    /// </param>
    /// <param name="work">Threads.</param>
    public static FoundIons Find(PeakHistogram histogram, int leastCount, Work work)
    {
        var chance = leastCount > 1 ? new ChanceTest(histogram) : null;
        var modes = new CloseModes(histogram, leastCount).Merge(DensityModes.Find(histogram, chance, work));
        if (chance is not null)
        {
            modes = BeyondChance(histogram, modes, chance, leastCount);
        }

        double[] mz = [.. modes.Select((_, index) => CentreByMeanShift(histogram, modes, index))];
        var bins = Bins.Around(mz, histogram.Axis.DaltonsAt);

        // Every cell that a bin touches counts, so that no ion is dropped before its peaks are counted exactly.
        long PeakCount(int bin) =>
            histogram.Sum((int)histogram.Axis.CellAt(bins.Low[bin]), (int)histogram.Axis.CellAt(bins.High[bin])).Count;

        return new FoundIons(bins, [.. Enumerable.Range(0, bins.Count).Select(PeakCount)], leastCount);
    }

    /// <summary>
    /// By the rule of Benjamini and Hochberg. The frequent modes are judged by themselves, since they alone are sure
    /// of a column.
    /// </summary>
    private static Mode[] BeyondChance(PeakHistogram histogram, Mode[] modes, ChanceTest chance, int leastCount)
    {
        var byChance = new double[modes.Length];
        var isFrequent = new bool[modes.Length];
        var oneTolerance = histogram.Axis.CellsPerTolerance;
        for (var i = 0; i < modes.Length; i++)
        {
            var (first, last) = NearestCells(modes, i);
            var cell = modes[i].Cell;
            byChance[i] = chance.ModesByChance(cell, modes[i].Background, first, last);
            var inBin = histogram.Sum(Math.Max(first, cell - oneTolerance), Math.Min(last, cell + oneTolerance));
            isFrequent[i] = inBin.Count >= leastCount;
        }

        double LimitAmong(bool frequent)
        {
            var ascending = byChance.Where((_, i) => isFrequent[i] == frequent).OrderBy(each => each);
            return ascending.Where((each, rank) => each <= FalseDiscoveryRate * (rank + 1)).LastOrDefault();
        }

        var frequentLimit = LimitAmong(frequent: true);
        var rareLimit = LimitAmong(frequent: false);
        return [.. modes.Where((_, i) => byChance[i] <= (isFrequent[i] ? frequentLimit : rareLimit))];
    }

    /// <summary>The cells that are nearer to this mode than to any other.</summary>
    private static (int First, int Last) NearestCells(Mode[] modes, int index)
    {
        var cell = modes[index].Cell;
        var first = index > 0 ? (modes[index - 1].Cell + cell + 1) / 2 : 0;
        var last = index + 1 < modes.Length ? (cell + modes[index + 1].Cell - 1) / 2 : int.MaxValue;
        return (first, last);
    }

    /// <summary>Moves to the mean of the peaks within one tolerance that are nearest to this mode.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double CentreByMeanShift(PeakHistogram histogram, Mode[] modes, int index)
    {
        var oneTolerance = histogram.Axis.CellsPerTolerance;
        var (lowestCell, highestCell) = NearestCells(modes, index);
        double centre = modes[index].Cell;
        for (var round = 0; round < MeanShiftRounds; round++)
        {
            var first = Math.Max(lowestCell, (int)Math.Ceiling(centre - oneTolerance));
            var last = Math.Min(highestCell, centre + oneTolerance);
            double weight = 0;
            double moment = 0;
            for (var cell = first; cell <= last; cell++)
            {
                weight += histogram[cell].Weight;
                moment += histogram[cell].Weight * (cell - centre);
            }

            if (weight > 0)
            {
                centre += moment / weight;
            }
        }

        // A cell's peaks lie half a cell above its index on average.
        return histogram.Axis.MzAt(centre + 0.5);
    }
}
