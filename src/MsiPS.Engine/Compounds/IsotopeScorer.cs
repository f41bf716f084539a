using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence;

namespace MsiPS.Engine.Compounds;

/// <summary>
/// Scores formulas for one ion by its isotope peaks. Each expected peak earns the lesser of its observed and expected
/// height over the greater, times the correlation of its image with the ion's. The score is the mean of these, weighted
/// by expected height.
/// </summary>
/// <param name="matrix">Holds the ion and its isotope peaks.</param>
/// <param name="check">Looks for the peaks.</param>
/// <param name="ion">The ion, taken as a monoisotopic peak.</param>
/// <param name="toleranceDa">The tolerance of the search at the ion's m/z.</param>
internal sealed class IsotopeScorer(PeakMatrix matrix, IsotopeCheck check, int ion, double toleranceDa)
{
    /// <summary>Weaker peaks, as a share of the monoisotopic one, are mostly hidden under other ions.</summary>
    private const double WeakestRatio = 0.02;

    /// <summary>
    /// Peaks within this share of the isotope spacing have the same nominal mass. It also caps the reach, so that a
    /// wide tolerance cannot take one isotope peak for the next.
    /// </summary>
    private const double SameNominalMassShare = 0.25;

    // Isomers share a score, and different formulas share the ions at their isotope peaks.
    private readonly Dictionary<(Formula Atoms, int Charge), double?> scores = [];
    private readonly Dictionary<int, Measurement> measurements = [];

    /// <summary>Null for that of the matrix's peak widths, or else the default.</summary>
    public double? ResolvingPower { get; init; }

    /// <summary>Makes the checks for scorers of a matrix's ions. Each serves one thread.</summary>
    public static Func<IsotopeCheck> ChecksFor(PeakMatrix matrix)
    {
        var detectionLimit = UniformDetectionLimit.Estimate(matrix);
        return () =>
        {
            var comparison = new WholeImageComparison(matrix);
            return new IsotopeCheck(matrix.Data.Mz, comparison)
            {
                DetectionLimit = new UniformDetectionLimit(comparison, detectionLimit),
            };
        };
    }

    /// <summary>From 0 to 1; null where no peak can be judged.</summary>
    /// <param name="atoms">The ion's atoms, with those of its adduct.</param>
    /// <param name="charge">Signed.</param>
    public double? Score(Formula atoms, int charge)
    {
        if (!scores.TryGetValue((atoms, charge), out var score))
        {
            score = ComputeScore(atoms, charge);
            scores[(atoms, charge)] = score;
        }

        return score;
    }

    private double? ComputeScore(Formula atoms, int charge)
    {
        var sameNominalMassDa = SameNominalMassShare / Math.Abs(charge);
        var reachDa = Math.Min(Math.Max(toleranceDa, matrix.DaltonsAt(matrix.Mz[ion])), sameNominalMassDa);
        var measuredRange = matrix.Data.MeasuredRange ?? new MzRange(matrix.Mz[0] - reachDa, matrix.Mz[^1] + reachDa);
        var peaksByIon = ExpectedPeaks(atoms, charge, sameNominalMassDa)
            .Where(peak => measuredRange.Contains(check.MzOf(peak)))
            .Select(peak => (Expected: peak, Observed: check.Nearest(peak, reachDa)))
            .GroupBy(peak => peak.Observed?.Ion);

        var earned = 0.0;
        var possible = 0.0;
        foreach (var peaks in peaksByIon)
        {
            if (peaks.First().Observed is { } observed)
            {
                // Fine structure that falls on one ion adds up in it.
                var expectedRatio = peaks.Sum(peak => peak.Expected.Ratio);
                earned += Earned(expectedRatio, Measure(observed));
                possible += expectedRatio;
                continue;
            }

            foreach (var missing in peaks.Where(peak => check.ShouldBeDetected(peak.Expected)))
            {
                possible += missing.Expected.Ratio;
            }
        }

        return possible > 0 && check.HeightOf(ion) > 0 ? earned / possible : null;
    }

    private static double Earned(double expectedRatio, Measurement observed)
    {
        var lesser = Math.Min(observed.Ratio, expectedRatio);
        var greater = Math.Max(observed.Ratio, expectedRatio);
        return expectedRatio * lesser / greater * Math.Max(0, observed.Correlation);
    }

    /// <summary>
    /// The peaks worth judging, at the matrix's resolving power and relative to the monoisotopic one.
    /// </summary>
    private IEnumerable<ExpectedPeak> ExpectedPeaks(Formula atoms, int charge, double sameNominalMassDa)
    {
        var mz = matrix.Mz[ion];
        var measuredPower = mz / matrix.Data.PeakWidth?.At(mz);
        var resolvingPower = ResolvingPower ?? measuredPower ?? IsotopePattern.DefaultResolvingPower;
        var pattern = IsotopePattern.Compute(atoms, charge, resolvingPower);

        // In a very large molecule the monoisotopic peak is too weak to be in the pattern.
        var monoisotopicMz = atoms.Mz(charge);
        var parent = pattern.MinBy(peak => Math.Abs(peak.Mz - monoisotopicMz));
        if (Math.Abs(parent.Mz - monoisotopicMz) >= sameNominalMassDa)
        {
            return [];
        }

        return pattern
            .Select(peak => new ExpectedPeak(ion, peak.Mz - parent.Mz, peak.Abundance / parent.Abundance))
            .Where(peak => peak.Ratio >= WeakestRatio && Math.Abs(check.MzOf(peak) - mz) > sameNominalMassDa);
    }

    private Measurement Measure(ObservedPeak observed)
    {
        if (!measurements.TryGetValue(observed.Ion, out var measurement))
        {
            measurement = new Measurement(observed.Ratio, observed.Correlation);
            measurements[observed.Ion] = measurement;
        }

        return measurement;
    }

    private readonly record struct Measurement(double Ratio, double Correlation);
}
