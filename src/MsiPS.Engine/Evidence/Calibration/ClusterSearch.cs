using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>
/// Looks for a matrix's clusters among the strongest ions, and judges the match against decoys: the same clusters of
/// matrices whose molecule is heavier or lighter. A decoy keeps the ladders of water and salts, which every matrix has
/// and which let a wrong one match at a constant distance in daltons.
/// </summary>
internal static class ClusterSearch
{
    private const int MostIons = 200;

    /// <summary>The lightest decoy's clusters must still cover the range.</summary>
    private const double RangeFactor = 1.3;

    /// <summary>With the mass defect of organic ions.</summary>
    private const double MassUnit = 1.0003;

    /// <summary>
    /// Added to the molecule and taken from it. Even, so that a decoy meets the same ions by the nitrogen rule. 18 and
    /// 22 are left out, since water and sodium make the matrix's own clusters.
    /// </summary>
    private static readonly int[] DecoyUnits = [2, 4, 6, 8, 10, 12, 14, 16, 20, 24];

    /// <summary>The plainer clusters, which chance matches less often, and then those of a salty sample too.</summary>
    private static readonly int[] MostComplexities = [2, 3];

    /// <summary>The fit, or null where it does not clearly beat chance.</summary>
    /// <param name="matrix">The calibrant.</param>
    /// <param name="ions">Ascending, with their mean heights.</param>
    /// <param name="polarity">Unknown tries both.</param>
    /// <param name="work">Gives the threads.</param>
    public static ClusterCalibrants? Find(MatrixFamily matrix, Peak[] ions, Polarity polarity, Work work)
    {
        var measured = StrongestPeaks.Choose(MonoisotopicIons.Choose(ions), MostIons);
        if (measured.Length == 0)
        {
            return null;
        }

        Polarity[] polarities = polarity == Polarity.Unknown ? [Polarity.Positive, Polarity.Negative] : [polarity];
        return polarities
            .Select(sign => FindIn(sign, matrix, measured, work))
            .OfType<ClusterCalibrants>()
            .MaxBy(found => found.Fit.Evidence);
    }

    private static ClusterCalibrants? FindIn(Polarity polarity, MatrixFamily matrix, double[] measured, Work work)
    {
        var clusters = matrix.Candidates(polarity, new MzRange(0, RangeFactor * measured[^1]))
            .Where(cluster => cluster.Complexity <= MostComplexities[^1])
            .Select(cluster => new Cluster(StrongestPeakOf(cluster), cluster.Size, cluster.Complexity))
            .ToArray();
        var fit = Match(clusters, measured, addedDaltons: 0);
        if (!fit.Beats(0))
        {
            return null;
        }

        var decoys = new double[2 * DecoyUnits.Length];
        work.For("Recalibrating", decoys.Length, i =>
        {
            var sign = i % 2 == 0 ? 1 : -1;
            decoys[i] = Match(clusters, measured, sign * DecoyUnits[i / 2] * MassUnit).Evidence;
        });

        // A ladder's rungs match together, so chance varies more than the evidence allows for. The best of 20 decoys
        // lies 3 scale units of a Gumbel distribution above their median, and chance goes as far again once in 400.
        var bestDecoy = decoys.Max();
        var spread = bestDecoy - Quantiles.Median(decoys);
        var isConfirmed = fit.Beats(bestDecoy) && fit.Evidence >= bestDecoy + spread;
        return isConfirmed ? new ClusterCalibrants(polarity, fit, bestDecoy) : null;
    }

    private static MassScaleFit Match(Cluster[] clusters, double[] measured, double addedDaltons)
    {
        double[] MassesUpTo(int complexity) =>
        [
            .. clusters.Where(cluster => cluster.Complexity <= complexity)
                .Select(cluster => cluster.Mz + (cluster.Size * addedDaltons))
                .Where(mz => mz > 0)
                .OrderBy(mz => mz),
        ];

        var massLists = MostComplexities.Select(MassesUpTo).DistinctBy(masses => masses.Length);
        return ClusterScaleFit.Find(massLists, measured);
    }

    /// <summary>A large silver cluster's monoisotopic peak is faint, and its strongest is not.</summary>
    private static double StrongestPeakOf(MatrixCandidate cluster) =>
        cluster.Formula.Atoms.Any(atom => atom.Count > 1 && Elements.IsotopesOf(atom.Symbol)[0].Abundance < 0.9)
            ? IsotopePattern.Compute(cluster.Formula, cluster.Charge).MaxBy(peak => peak.Abundance).Mz
            : cluster.Mz;

    private readonly record struct Cluster(double Mz, int Size, int Complexity);
}

/// <summary>A matrix's clusters that were found, and the most evidence that a decoy reached.</summary>
internal sealed record ClusterCalibrants(Polarity Polarity, MassScaleFit Fit, double DecoyEvidence);
