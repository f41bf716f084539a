using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Finds the present clusters whose peaks may be another ion's, and so must be kept.</summary>
internal sealed class ClusterDoubts(ClusterLattice lattice, Colocalization? images, ClusterMatch[] present)
{
    /// <summary>A pattern that makes a cluster e² times likelier would show an overlap by itself.</summary>
    private const double DistinctivePattern = 2;

    /// <summary>The reason for doubt, or null where there is none.</summary>
    public string? Of(ClusterMatch match)
    {
        if (images is null || match.Isotopes >= DistinctivePattern)
        {
            return null;
        }

        if (images.IsUnlikeItsKind(match, present, FormulaOf))
        {
            return "Clusters of its kind are far more alike, so another ion seems to share its peaks.";
        }

        if (!images.IsForeign(match))
        {
            return null;
        }

        if (match.LacksIsotope)
        {
            return "Neither its isotope peaks nor its image are the cluster's, so it may be another compound.";
        }

        // A tissue compound's salts form a ladder too, whose rungs vouch for each other.
        var rungs = lattice.Lighter[match.Candidate].Concat(lattice.Heavier[match.Candidate]);
        var neighbours = Array.FindAll(present, other => rungs.Any(rung => rung.Cluster == other.Candidate));
        return Array.Exists(neighbours, other => images.IsForeign(other) && other.LacksIsotope)
            ? "Its image is not the clusters', and its ladder may be another compound's."
            : null;
    }

    private Formula FormulaOf(ClusterMatch match) => lattice.Candidates[match.Candidate].Formula;
}
