using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Moves candidates to wrong masses nearby. A decoy keeps its candidate's pattern, the parity of its mass and nearly its mass defect, so it
/// meets as crowded a part of the spectrum. One set moves all candidates alike, which keeps the family's spacings too.
/// </summary>
internal sealed class Decoys(IEnumerable<ClusterPattern> patterns, MzRange range)
{
    public const int SetCount = 50;

    private const double VisibleAbundance = 0.01;
    private const double JitterDa = 0.06;

    /// <summary>For each even mass up to 46, the plainest change of C, H₂ and O that has about that mass.</summary>
    private static readonly double[] ChangeOfMass = Array.ConvertAll(
        "- H2 O-C H2O-C O2-C2 C-H2 C CH2 O H2O O2-C C2-H2 C2 C2H2 CO CH2O O2 H2O2 C3 C2O-H2 C2O C2H2O CO2 CH2O2".Split(' '),
        change => change.Split('-').Select((atoms, i) => atoms.Length == 0 ? 0 : (i == 0 ? 1 : -1) * Formula.Parse(atoms).MonoisotopicMass).Sum());

    /// <summary>Even, and beyond the widest pattern, so that no decoy lands on its own candidate's isotope peaks.</summary>
    private readonly int smallestShift = 2 + (2 * (int)patterns
        .SelectMany(pattern => pattern.Peaks.Where(peak => peak.Abundance >= VisibleAbundance)
            .Select(peak => (Math.Abs(peak.Mz - pattern.StrongestMz) + 0.5) / 2))
        .DefaultIfEmpty().Max());

    /// <summary>
    /// The shift in daltons to another possible formula. Tissue compounds have exactly such masses, so these decoys meet isomers as often
    /// as the candidates do, which a shift by whole units would miss.
    /// </summary>
    public double FormulaShift(ClusterPattern pattern, int set)
    {
        if (InRange(pattern.StrongestMz, set) is not { } units)
        {
            return NarrowShift(pattern.StrongestMz, set);
        }

        // Four carbons make up each further 48 units.
        var rest = Math.Abs(units) % (2 * ChangeOfMass.Length);
        return Math.Sign(units) * (Math.Abs(units) - rest + ChangeOfMass[rest / 2]);
    }

    /// <summary>A shift by whole units. It serves to test a whole family, which a formula such as H₂O would only move onto itself.</summary>
    public double WholeShift(ClusterPattern pattern, int set) => InRange(pattern.StrongestMz, set) ?? NarrowShift(pattern.StrongestMz, set);

    /// <summary>Up and down by turns. What would leave the range goes the other way, beyond the shifts that are used there.</summary>
    private int? InRange(double mz, int set)
    {
        var direction = set % 2 == 0 ? 1 : -1;
        var units = direction * (smallestShift + (2 * (set / 2)));
        var mirrored = -units - (direction * SetCount);
        return range.Contains(mz + units) ? units : range.Contains(mz + mirrored) ? mirrored : null;
    }

    /// <summary>A narrow range has too few whole units, so they are used again a little to either side.</summary>
    private double NarrowShift(double mz, int set) =>
        Math.Ceiling(range.Low - mz) + (set % Math.Max(1, (int)(range.High - range.Low)))
            + ((set % 2 == 0 ? 1 : -1) * JitterDa * (0.2 + ((double)set / SetCount)));
}
