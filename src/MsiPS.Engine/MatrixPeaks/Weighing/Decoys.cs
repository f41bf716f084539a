using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Moves candidates to formulas that no form of the matrix can have, by adding atoms that it lacks. A decoy keeps its
/// candidate's pattern, the parity of its mass and nearly its mass defect, so it meets the same background peak
/// density. Being a possible formula, it also meets a tissue's isomers about as often.
/// </summary>
internal sealed class Decoys
{
    public const int SetCount = 40;

    private const double VisibleAbundance = 0.01;

    /// <summary>Enough to reach any mass defect.</summary>
    private const int MostHydrogenPairs = 6;

    private static readonly double Carbon = MassOf("C");
    private static readonly double Oxygen = MassOf("O");
    private static readonly double HydrogenPair = MassOf("H2");

    private readonly MzRange range;

    /// <summary>Up and down by turns. The second half stands in for shifts that leave the range.</summary>
    private readonly double[] shifts;

    public Decoys(ClusterPattern[] patterns, MzRange range)
    {
        this.range = range;
        var hasNitrogen = Array.Exists(patterns, pattern => pattern.Candidate.Formula["N"] > 0);
        var foreignMass = MassOf(hasNitrogen ? "HP" : "N2");
        var smallest = SmallestShift(patterns);
        int UnitsOf(int set) => (set % 2 == 0 ? 1 : -1) * (smallest + (2 * (set / 2)));
        shifts = [.. Enumerable.Range(0, 2 * SetCount).Select(set => ChangeOf(UnitsOf(set), foreignMass))];
    }

    /// <summary>In m/z. What would leave the range goes the other way, beyond the shifts that are used there.</summary>
    public double ShiftOf(ClusterPattern pattern, int set)
    {
        var charge = Math.Abs(pattern.Candidate.Charge);
        var shift = shifts[set] / charge;
        return range.Contains(pattern.StrongestMz + shift) ? shift : shifts[SetCount + (set ^ 1)] / charge;
    }

    private static double MassOf(string formula) => Formula.Parse(formula).MonoisotopicMass;

    /// <summary>The foreign atoms, with the change of C, H₂ and O that comes nearest to so many mass units.</summary>
    private static double ChangeOf(int units, double foreignMass)
    {
        var wanted = units * BackgroundPeaks.MassUnit;
        var changes =
            from oxygens in Enumerable.Range(-2, 4)
            from pairs in Enumerable.Range(-MostHydrogenPairs, (2 * MostHydrogenPairs) + 1)
            let withoutCarbon = foreignMass + (oxygens * Oxygen) + (pairs * HydrogenPair)
            select withoutCarbon + (Carbon * Math.Round((wanted - withoutCarbon) / Carbon));
        return changes.MinBy(change => Math.Abs(change - wanted));
    }

    /// <summary>Even, and beyond the widest pattern, so that no decoy lands on its candidate's isotope peaks.</summary>
    private static int SmallestShift(IEnumerable<ClusterPattern> patterns)
    {
        var distances =
            from pattern in patterns
            let strongestMz = pattern.StrongestMz
            from peak in pattern.Peaks
            where peak.Abundance >= VisibleAbundance
            select Math.Abs(peak.Mz - strongestMz);
        var widestDa = distances.DefaultIfEmpty().Max();
        return 2 + (2 * (int)((widestDa + 0.5) / 2));
    }
}
