using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>A candidate and its computed peaks, by rising m/z; the strongest has an abundance of 1.</summary>
internal sealed record ClusterPattern(MatrixCandidate Candidate, IsotopePeak[] Peaks)
{
    /// <summary>The indices of the peaks, the strongest first.</summary>
    public int[] ByAbundance { get; } = [.. Enumerable.Range(0, Peaks.Length).OrderByDescending(i => Peaks[i].Abundance)];

    public double StrongestMz => Peaks[ByAbundance[0]].Mz;
}

/// <summary>Computes the patterns of the candidates that reach into a matrix's range.</summary>
internal static class ClusterPatterns
{
    private const double LeastMarginDa = 0.5;
    private const double MostMarginDa = 5;

    /// <summary>The m/z that the instrument covered. Where that is unknown, it reaches about one usual gap beyond the first and last ion.</summary>
    public static MzRange MeasuredRange(PeakMatrix matrix)
    {
        var (first, last, known) = (matrix.Mz[0], matrix.Mz[^1], matrix.Data.MeasuredRange);
        var margin = known is null ? Math.Clamp((last - first) / matrix.IonCount, LeastMarginDa, MostMarginDa) : LeastMarginDa;
        return new(Math.Min(known?.Low ?? first, first - margin), Math.Max(known?.High ?? last, last + margin));
    }

    /// <summary>Where a cluster may begin and still reach into the measured range: silver's patterns span up to 2% of their mass.</summary>
    public static MzRange MonoisotopicRange(PeakMatrix matrix) =>
        new((0.97 * MeasuredRange(matrix).Low) - 5, (1.03 * MeasuredRange(matrix).High) + 5);

    /// <summary>The given resolving power, else that of the matrix's measured peak width, else the default.</summary>
    public static double ResolvingPowerAt(PeakMatrix matrix, double mz, double? given) =>
        given ?? mz / matrix.Data.PeakWidth?.At(mz) ?? IsotopePattern.DefaultResolvingPower;

    public static ClusterPattern Compute(PeakMatrix matrix, MatrixCandidate candidate, double? resolvingPower) =>
        new(candidate, IsotopePattern.Compute(candidate.Formula, candidate.Charge, ResolvingPowerAt(matrix, candidate.Mz, resolvingPower)));

    public static ClusterPattern[] InRange(PeakMatrix matrix, IReadOnlyList<MatrixCandidate> candidates, double? resolvingPower, Work work)
    {
        var patterns = new ClusterPattern[candidates.Count];
        work.For("Computing isotope patterns", patterns.Length, i => patterns[i] = Compute(matrix, candidates[i], resolvingPower));
        var range = MeasuredRange(matrix);
        return Array.FindAll(patterns, pattern => Array.Exists(pattern.Peaks, peak => range.Contains(peak.Mz)));
    }
}
