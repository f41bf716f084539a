using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Moves candidates to wrong masses nearby. A decoy keeps its candidate's pattern, the parity of its mass and nearly
/// its mass defect, so it meets the same background peak density. One set moves all candidates alike, which keeps the
/// family's spacings too.
/// </summary>
internal sealed class Decoys(IEnumerable<ClusterPattern> patterns, MzRange range)
{
    public const int SetCount = 50;

    private const double VisibleAbundance = 0.01;
    private const double JitterDa = 0.06;

    /// <summary>For each even mass from 0 to 46, the plainest change of C, H₂ and O with about that mass.</summary>
    private static readonly string[] FormulaChanges =
    [
        "", "H2", "O-C", "H2O-C", "O2-C2", "C-H2", "C", "CH2", "O", "H2O", "O2-C", "C2-H2",
        "C2", "C2H2", "CO", "CH2O", "O2", "H2O2", "C3", "C2O-H2", "C2O", "C2H2O", "CO2", "CH2O2",
    ];

    private static readonly double[] MassChanges = Array.ConvertAll(FormulaChanges, MassOfChange);

    private readonly int smallestShift = SmallestShift(patterns);

    /// <summary>
    /// The shift in daltons to another possible formula. Tissue compounds have exactly such masses, so these decoys
    /// meet isomers as often as the candidates do, which a shift by whole units would miss.
    /// </summary>
    public double FormulaShift(ClusterPattern pattern, int set)
    {
        if (NominalShift(pattern.StrongestMz, set) is not { } units)
        {
            return NarrowShift(pattern.StrongestMz, set);
        }

        // Four carbons make up each further 48 units.
        var rest = Math.Abs(units) % (2 * MassChanges.Length);
        return Math.Sign(units) * (Math.Abs(units) - rest + MassChanges[rest / 2]);
    }

    /// <summary>
    /// A shift by whole units. It serves to test a whole family, which a formula such as H₂O would move onto itself.
    /// </summary>
    public double WholeShift(ClusterPattern pattern, int set) =>
        NominalShift(pattern.StrongestMz, set) ?? NarrowShift(pattern.StrongestMz, set);

    /// <summary>The mass of a gain, less that of a loss after a minus sign.</summary>
    private static double MassOfChange(string change)
    {
        if (change.Length == 0)
        {
            return 0;
        }

        var masses = Array.ConvertAll(change.Split('-'), atoms => Formula.Parse(atoms).MonoisotopicMass);
        return masses.Length == 1 ? masses[0] : masses[0] - masses[1];
    }

    /// <summary>Even, and beyond the widest pattern, so that no decoy lands on its candidate's isotope peaks.</summary>
    private static int SmallestShift(IEnumerable<ClusterPattern> patterns)
    {
        var distances =
            from pattern in patterns
            from peak in pattern.Peaks
            where peak.Abundance >= VisibleAbundance
            select Math.Abs(peak.Mz - pattern.StrongestMz);
        var widestDa = distances.DefaultIfEmpty().Max();
        return 2 + (2 * (int)((widestDa + 0.5) / 2));
    }

    /// <summary>Up and down by turns.</summary>
    private static int DirectionOf(int set) => set % 2 == 0 ? 1 : -1;

    /// <summary>What would leave the range goes the other way, beyond the shifts that are used there.</summary>
    private int? NominalShift(double mz, int set)
    {
        var units = DirectionOf(set) * (smallestShift + (2 * (set / 2)));
        if (range.Contains(mz + units))
        {
            return units;
        }

        var mirrored = -units - (DirectionOf(set) * SetCount);
        return range.Contains(mz + mirrored) ? mirrored : null;
    }

    /// <summary>A narrow range has too few whole units, so they are used again a little to either side.</summary>
    private double NarrowShift(double mz, int set)
    {
        var unitsInRange = Math.Max(1, (int)(range.High - range.Low));
        var units = Math.Ceiling(range.Low - mz) + (set % unitsInRange);
        var jitter = DirectionOf(set) * JitterDa * (0.2 + ((double)set / SetCount));
        return units + jitter;
    }
}
