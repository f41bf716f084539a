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
    /// <summary>The m/z that the instrument covered; where that is unknown, that of the ions, with room for mass error.</summary>
    public static MzRange MeasuredRange(PeakMatrix matrix) => matrix.Data.MeasuredRange is { } known
        ? new(Math.Min(known.Low, matrix.Mz[0] - 0.5), Math.Max(known.High, matrix.Mz[^1] + 0.5))
        : new(matrix.Mz[0] - 0.5, matrix.Mz[^1] + 0.5);

    /// <summary>Where a cluster may begin and still reach into the measured range: silver's patterns span up to 2% of their mass.</summary>
    public static MzRange MonoisotopicRange(PeakMatrix matrix) =>
        new((0.97 * MeasuredRange(matrix).Low) - 5, (1.03 * MeasuredRange(matrix).High) + 5);

    /// <summary>The given resolving power, else that of the matrix's measured peak width, else the default.</summary>
    public static double ResolvingPowerAt(PeakMatrix matrix, double mz, double? given) =>
        given ?? mz / matrix.Data.PeakWidth?.At(mz) ?? IsotopePattern.DefaultResolvingPower;

    public static ClusterPattern Of(PeakMatrix matrix, MatrixCandidate candidate, double? resolvingPower) =>
        new(candidate, IsotopePattern.Of(candidate.Formula, candidate.Charge, ResolvingPowerAt(matrix, candidate.Mz, resolvingPower)));

    public static ClusterPattern[] InRange(PeakMatrix matrix, IReadOnlyList<MatrixCandidate> candidates, double? resolvingPower, Work work)
    {
        var patterns = new ClusterPattern[candidates.Count];
        work.For("Computing isotope patterns", patterns.Length, i => patterns[i] = Of(matrix, candidates[i], resolvingPower));
        var range = MeasuredRange(matrix);
        return Array.FindAll(patterns, pattern => Array.Exists(pattern.Peaks, peak => range.Contains(peak.Mz)));
    }
}
