using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>The ions that a histogram shows, however rare.</summary>
/// <param name="All">Their bins.</param>
/// <param name="PeakCounts">At least the peaks in each bin, and so at least its pixels.</param>
/// <param name="LeastCount">The peaks that make an ion frequent.</param>
internal sealed record FoundIons(Bins All, long[] PeakCounts, int LeastCount)
{
    /// <summary>Those of the frequent ions.</summary>
    public Bins Bins => SplitAt(LeastCount).Many;

    /// <summary>The ions whose bins reach into a range; all where there is none.</summary>
    public FoundIons Touching(MzRange? range)
    {
        var ions = Where(ion => range is null || (All.High[ion] >= range.Low && All.Low[ion] <= range.High));
        return this with { All = All.At(ions), PeakCounts = PeakCounts.At(ions) };
    }

    /// <summary>The bins with at least so many peaks, and the others.</summary>
    public (Bins Many, Bins Few) SplitAt(double peakCount) =>
        (All.At(Where(ion => PeakCounts[ion] >= peakCount)), All.At(Where(ion => PeakCounts[ion] < peakCount)));

    /// <summary>The m/z of the ions whose bins hold none of these ascending m/z, the most frequent first.</summary>
    public IEnumerable<double> Lacking(double[] keptMz)
    {
        bool IsLacking(int ion) =>
            MzSearch.FirstAtLeast(keptMz, All.Low[ion]) == MzSearch.FirstAtLeast(keptMz, All.High[ion]);

        return Where(IsLacking).OrderByDescending(ion => PeakCounts[ion]).Select(ion => All.Mz[ion]);
    }

    private int[] Where(Func<int, bool> holds) => [.. Enumerable.Range(0, All.Count).Where(holds)];
}
