using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Isotopes;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>A candidate and its computed peaks, by rising m/z; the strongest has an abundance of 1.</summary>
internal sealed record ClusterPattern(MatrixCandidate Candidate, IsotopePeak[] Peaks)
{
    /// <summary>The indices of the peaks, the strongest first.</summary>
    public int[] ByAbundance { get; } =
        [.. Enumerable.Range(0, Peaks.Length).OrderByDescending(i => Peaks[i].Abundance)];

    public double StrongestMz => Peaks[ByAbundance[0]].Mz;
}

/// <summary>Computes the patterns of the candidates that reach into a matrix's range.</summary>
internal static class ClusterPatterns
{
    /// <summary>
    /// How far a pattern may reach from its monoisotopic m/z, as a share of it. Silver's span up to 2% of their mass.
    /// </summary>
    private const double PatternReachShare = 0.03;

    /// <summary>Added to that, since a light cluster's pattern spans a few daltons however small its mass.</summary>
    private const double PatternReachDa = 5;

    /// <summary>Where a cluster's monoisotopic peak may lie if its pattern is to reach the measured range.</summary>
    public static MzRange MonoisotopicRange(PeakMatrix matrix)
    {
        var measured = SearchedPeaks.MeasuredRange(matrix);
        return new MzRange(
            ((1 - PatternReachShare) * measured.Low) - PatternReachDa,
            ((1 + PatternReachShare) * measured.High) + PatternReachDa);
    }

    /// <summary>
    /// At the given resolving power, else that of the matrix's measured peak width, else the default.
    /// </summary>
    public static ClusterPattern Compute(PeakMatrix matrix, MatrixCandidate candidate, double? resolvingPower)
    {
        var measuredPower = candidate.Mz / matrix.Data.PeakWidth?.At(candidate.Mz);
        var power = resolvingPower ?? measuredPower ?? IsotopePattern.DefaultResolvingPower;
        return new ClusterPattern(candidate, IsotopePattern.Compute(candidate.Formula, candidate.Charge, power));
    }

    /// <summary>The patterns that have a peak in the measured range.</summary>
    public static ClusterPattern[] InRange(
        PeakMatrix matrix, IReadOnlyList<MatrixCandidate> candidates, double? resolvingPower, Work work)
    {
        var patterns = new ClusterPattern[candidates.Count];
        work.For("Computing isotope patterns", patterns.Length, i =>
            patterns[i] = Compute(matrix, candidates[i], resolvingPower));

        var range = SearchedPeaks.MeasuredRange(matrix);
        return Array.FindAll(patterns, pattern => Array.Exists(pattern.Peaks, peak => range.Contains(peak.Mz)));
    }
}
