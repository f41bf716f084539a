using System.Runtime.CompilerServices;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>A cluster, and a peak that it may be.</summary>
/// <param name="Cluster">Its index in the lattice.</param>
/// <param name="Peak">The peak's index.</param>
/// <param name="Masses">The measured and the computed m/z.</param>
/// <param name="RarityPpm">How far one must go for such a peak by chance. A tall one counts as rarer.</param>
internal readonly record struct ClusterPair(int Cluster, int Peak, MassPair Masses, double RarityPpm);

/// <summary>Pairs a matrix's clusters with the peaks that some mass error could put on them.</summary>
internal sealed class ClusterPairs
{
    /// <summary>A list's tallest ion is no surer to be a cluster than one in this top share is.</summary>
    private const double LeastShareTaller = 0.01;

    /// <summary>A decoy that is moved less could land on a strong isotope peak of the true cluster.</summary>
    private const double PatternReachDa = 4.5;

    private readonly ClusterSighting[] unseen;

    /// <param name="lattice">The clusters.</param>
    /// <param name="peaks">The peaks.</param>
    /// <param name="addedDaltons">Added for each unit of a cluster, to make a decoy matrix.</param>
    public ClusterPairs(ClusterLattice lattice, BackgroundPeaks peaks, double addedDaltons)
    {
        Lattice = lattice;
        IsotopeScatterPpm = peaks.IsotopeScatterPpm;
        unseen = new ClusterSighting[lattice.Count];
        var pairs = new List<ClusterPair>();
        for (var cluster = 0; cluster < lattice.Count; cluster++)
        {
            var candidate = lattice.Candidates[cluster];
            var mz = lattice.Mz[cluster] + (candidate.Size * addedDaltons / Math.Abs(candidate.Charge));
            var isOnOwnPattern = addedDaltons != 0
                && lattice.HasSeveralStrongPeaks[cluster]
                && Math.Abs(mz - lattice.Mz[cluster]) < PatternReachDa;
            if (isOnOwnPattern || !peaks.Range.Contains(mz))
            {
                unseen[cluster] = ClusterSighting.Unmeasured;
                continue;
            }

            var reachDa = MassScaleSearch.UsualReachAt(mz);
            var (first, count) = MzSearch.Within(peaks.Mz, mz, reachDa);
            for (var peak = first; peak < first + count; peak++)
            {
                if (peaks.Heights[peak] > 0 && (!peaks.IsIsotope[peak] || lattice.HasSeveralStrongPeaks[cluster]))
                {
                    pairs.Add(new ClusterPair(cluster, peak, new MassPair(peaks.Mz[peak], mz), RarityPpm(peaks, peak)));
                }
            }
        }

        All = [.. pairs];
    }

    public ClusterLattice Lattice { get; }

    public double? IsotopeScatterPpm { get; }

    /// <summary>In the order of the clusters.</summary>
    public ClusterPair[] All { get; }

    /// <summary>Each cluster's best peak on a mass scale about which peaks scatter by so much.</summary>
    [MethodImpl(Jit.Optimized)]
    public ClusterSighting[] Sightings(MassError error, double scatterPpm)
    {
        ClusterSighting[] sightings = [.. unseen];
        foreach (var pair in All)
        {
            var residual = pair.Masses.ResidualPpm(error);
            if (Math.Abs(residual) <= MassScatter.Reach * scatterPpm)
            {
                var ratio = pair.RarityPpm * MassScatter.Density(residual, scatterPpm);
                if (ratio > sightings[pair.Cluster].LikelihoodRatio)
                {
                    sightings[pair.Cluster] = new ClusterSighting(pair.Peak, ratio);
                }
            }
        }

        return sightings;
    }

    /// <summary>Clusters tend to be tall: the share u of taller ions is given the density 1 / (2 √u).</summary>
    private static double RarityPpm(BackgroundPeaks peaks, int peak) =>
        1 / (2 * Math.Sqrt(Math.Max(LeastShareTaller, peaks.ShareTaller[peak])) * peaks.PerPpm[peak]);
}
