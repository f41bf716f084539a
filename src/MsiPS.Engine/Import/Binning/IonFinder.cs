using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Finds the ions as the modes of the density of all peaks along m/z. Each gets a bin of one tolerance to either side,
/// so bins cannot chain through noise peaks.
/// </summary>
internal static class IonFinder
{
    private const int OneTolerance = ToleranceAxis.CellsPerTolerance;

    /// <summary>The shift starts at the mode, so a few rounds are enough.</summary>
    private const int MeanShiftRounds = 4;

    /// <param name="histogram">Every pixel's peaks.</param>
    /// <param name="leastCount">The peaks that make an ion frequent.</param>
    /// <param name="work">Threads.</param>
    public static FoundIons Find(PeakHistogram histogram, int leastCount, Work work)
    {
        var modes = DensityModes.Find(histogram, leastCount, work);
        var ions = modes.Select((_, index) => CentreByMeanShift(histogram, modes, index)).ToList();

        var bins = Bins.Around([.. ions.Select(ion => ion.Mz)], histogram.Axis.DaltonsAt);
        return new FoundIons(bins, [.. ions.Select(ion => ion.PeakCount)], leastCount);
    }

    /// <summary>Moves to the mean of the peaks within one tolerance that are nearest to this mode.</summary>
    [MethodImpl(Jit.Optimized)]
    private static Ion CentreByMeanShift(PeakHistogram histogram, int[] modes, int index)
    {
        var lowestCell = index > 0 ? (modes[index - 1] + modes[index] + 1) / 2 : 0;
        var highestCell = index + 1 < modes.Length ? (modes[index] + modes[index + 1] - 1) / 2 : int.MaxValue;

        double centre = modes[index];
        double weight = 0;
        for (var round = 0; round < MeanShiftRounds; round++)
        {
            var first = Math.Max(lowestCell, (int)Math.Ceiling(centre - OneTolerance));
            var last = Math.Min(highestCell, centre + OneTolerance);
            weight = 0;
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

        // Every cell that the bin touches counts, so that no ion is dropped before its peaks are counted exactly.
        var firstTouched = Math.Max(lowestCell, (int)centre - OneTolerance);
        var lastTouched = Math.Min(highestCell + 1L, centre + OneTolerance + 1);
        long peakCount = 0;
        for (var cell = firstTouched; cell <= lastTouched; cell++)
        {
            peakCount += histogram[cell].Count;
        }

        // A cell's peaks lie half a cell above its index on average.
        return new Ion(histogram.Axis.MzAt(centre + 0.5), peakCount, weight);
    }

    private readonly record struct Ion(double Mz, long PeakCount, double Weight);
}
