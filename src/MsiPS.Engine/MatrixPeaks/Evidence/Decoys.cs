namespace MsiPS.Engine.MatrixPeaks.Evidence;

/// <summary>
/// Moves candidates by whole mass units. A decoy so keeps its pattern and its mass defect, and meets as crowded a part of the spectrum as
/// its candidate does. One set moves all candidates alike, so it also keeps the family's spacings.
/// </summary>
internal sealed class Decoys(IEnumerable<ClusterPattern> patterns, MzRange range)
{
    public const int SetCount = 50;

    private const double VisibleAbundance = 0.01;
    private const double JitterDa = 0.06;

    /// <summary>Beyond the widest pattern, so that no decoy lands on its own candidate's isotope peaks.</summary>
    private readonly int smallestShift = 1 + (int)Math.Round(patterns
        .SelectMany(pattern => pattern.Peaks.Where(peak => peak.Abundance >= VisibleAbundance).Select(peak => Math.Abs(peak.Mz - pattern.StrongestMz)))
        .DefaultIfEmpty().Max());

    /// <summary>In daltons. It keeps a candidate that is inside the measured range inside it.</summary>
    public double ShiftOf(ClusterPattern pattern, int set)
    {
        var (mz, direction) = (pattern.StrongestMz, set % 2 == 0 ? 1 : -1);
        var shift = direction * (smallestShift + (set / 2));
        var mirrored = -shift - (direction * SetCount / 2);
        if (range.Contains(mz + shift) || range.Contains(mz + mirrored))
        {
            return range.Contains(mz + shift) ? shift : mirrored;
        }

        // A narrow range has too few whole units, so they are used again a little to either side.
        var units = Math.Max(1, (int)(range.High - range.Low));
        return Math.Ceiling(range.Low - mz) + (set % units) + (direction * JitterDa * (set + SetCount / 5) / SetCount);
    }
}
