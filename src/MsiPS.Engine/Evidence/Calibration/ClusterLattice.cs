using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>A cluster that is one step of a ladder away.</summary>
/// <param name="Cluster">Its index.</param>
/// <param name="Step">The kind of step, below <see cref="ClusterLattice.StepCount"/>.</param>
internal readonly record struct Rung(int Cluster, int Step);

/// <summary>
/// A matrix's candidates, with the ladders that join them: repeats of the unit, of water, and of Na or K for H.
/// </summary>
internal sealed class ClusterLattice
{
    /// <summary>Before the sample is seen, a plain cluster of one unit is detected about this often.</summary>
    private const double RateOfPlainest = 0.4;

    /// <summary>Each loss, salt exchange or rare adduct lowers that by this factor.</summary>
    private const double FactorPerComplexity = 0.3;

    /// <summary>So many further units halve it.</summary>
    private const double HalvingUnits = 4;

    /// <summary>Where an element's commonest isotope has less, a cluster has several strong peaks.</summary>
    private const double DominantAbundance = 0.9;

    /// <summary>Allows only for rounding.</summary>
    private const double SameMassDa = 1e-6;

    private static readonly double Water = MassOf("H2O");
    private static readonly double SodiumForProton = MassOf("Na") - MassOf("H");
    private static readonly double PotassiumForProton = MassOf("K") - MassOf("H");

    /// <param name="candidates">By rising m/z.</param>
    public ClusterLattice(IReadOnlyList<MatrixCandidate> candidates)
    {
        Candidates = candidates;
        HasSeveralStrongPeaks = [.. candidates.Select(candidate => LacksDominantIsotope(candidate.Formula))];
        Mz = [.. candidates.Select((candidate, i) => HasSeveralStrongPeaks[i] ? StrongestMz(candidate) : candidate.Mz)];
        BaseRates = [.. candidates.Select(BaseRate)];

        double[] steps =
        [
            Water, SodiumForProton, PotassiumForProton, PotassiumForProton - SodiumForProton, .. UnitMasses(candidates),
        ];
        StepCount = steps.Length;
        double[] monoisotopic = [.. candidates.Select(candidate => candidate.Mz)];
        Lighter = [.. candidates.Select(candidate => RungsFrom(candidate, -1))];
        Heavier = [.. candidates.Select(candidate => RungsFrom(candidate, 1))];

        Rung[] RungsFrom(MatrixCandidate candidate, int direction) =>
        [
            .. from step in Enumerable.Range(0, steps.Length)
               let mz = candidate.Mz + (direction * steps[step] / Math.Abs(candidate.Charge))
               let nearest = MzSearch.Nearest(monoisotopic, mz)
               where Math.Abs(monoisotopic[nearest] - mz) <= SameMassDa
               select new Rung(nearest, step),
        ];
    }

    public IReadOnlyList<MatrixCandidate> Candidates { get; }

    public int Count => Candidates.Count;

    /// <summary>Of each cluster's main peak: the monoisotopic one, or the strongest of several strong ones.</summary>
    public double[] Mz { get; }

    /// <summary>As silver's clusters have. The main peak then need not be the lightest.</summary>
    public bool[] HasSeveralStrongPeaks { get; }

    /// <summary>How often each is detected, as far as is known before the sample is seen.</summary>
    public double[] BaseRates { get; }

    public int StepCount { get; }

    public Rung[][] Lighter { get; }

    public Rung[][] Heavier { get; }

    private static double MassOf(string formula) => Formula.Parse(formula).MonoisotopicMass;

    public static double BaseRate(MatrixCandidate candidate) =>
        RateOfPlainest * Math.Pow(FactorPerComplexity, candidate.Complexity)
        / (1 + ((candidate.Size - 1) / HalvingUnits));

    private static bool LacksDominantIsotope(Formula formula) =>
        formula.Atoms.Any(atom => Elements.IsotopesOf(atom.Symbol)[0].Abundance < DominantAbundance);

    private static double StrongestMz(MatrixCandidate candidate) =>
        IsotopePattern.Compute(candidate.Formula, candidate.Charge).MaxBy(peak => peak.Abundance).Mz;

    /// <summary>The commonest gain of a plain cluster that grows by one unit; with and without its water.</summary>
    private static double[] UnitMasses(IReadOnlyList<MatrixCandidate> candidates)
    {
        var plain = candidates.Where(candidate => candidate.Complexity == 0).ToList();
        var gains =
            from smaller in plain
            join larger in plain on smaller.Size + 1 equals larger.Size
            group smaller by larger.Formula - smaller.Formula into gain
            orderby gain.Count() descending, gain.Key.MonoisotopicMass
            select gain.Key.MonoisotopicMass;
        return [.. gains.Take(1).SelectMany(unit => new[] { unit, unit - Water }).Where(mass => mass > 1)];
    }
}
