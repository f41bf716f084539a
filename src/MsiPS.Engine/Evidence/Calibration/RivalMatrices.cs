using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>Fits other matrices to the same peaks, each with the same freedom of mass scale.</summary>
internal static class RivalMatrices
{
    /// <summary>
    /// A preset that takes less of a fit's peaks may be a second matrix beside it, as gold is on DHB.
    /// </summary>
    private const double LeastContestedShare = 0.25;

    /// <summary>
    /// Added to the molecule and taken from it. Even, so that a decoy meets the same ions by the nitrogen rule. 18 and
    /// 22 are left out, since water and sodium make the matrix's own clusters.
    /// </summary>
    private static readonly int[] DecoyUnits = [2, 4, 6, 8, 10, 12, 14, 16, 20, 24];

    /// <summary>
    /// Of the same clusters, for matrices whose molecule is heavier or lighter. They are tried in rounds, and no more
    /// once one has enough evidence to settle the matter.
    /// </summary>
    public static double[] EvidenceOfDecoys(ClusterLattice lattice, BackgroundPeaks peaks, double enough, Work work)
    {
        const int roundSize = 4;
        var evidence = new double[2 * DecoyUnits.Length];
        var triedCount = 0;
        for (; triedCount < evidence.Length && evidence.Max() <= enough; triedCount += roundSize)
        {
            var first = triedCount;
            work.For("Trying decoy matrices", roundSize, i => evidence[first + i] = EvidenceOf(first + i));
        }

        return [.. evidence.Take(triedCount)];

        double EvidenceOf(int decoy)
        {
            var sign = decoy % 2 == 0 ? 1 : -1;
            var addedDaltons = sign * DecoyUnits[decoy / 2] * BackgroundPeaks.MassUnit;
            return ClusterScale.Fit(new ClusterPairs(lattice, peaks, addedDaltons)).Evidence;
        }
    }

    /// <summary>
    /// Of each preset, in its better polarity. It is 0 for one that leaves the fit's peaks alone, and for one that has
    /// most of the fit's clusters and so is the same matrix.
    /// </summary>
    public static double[] EvidenceOfPresets(ClusterScale fit, BackgroundPeaks peaks, Work work)
    {
        Polarity[] polarities = [Polarity.Positive, Polarity.Negative];
        MatrixFamily[] presets = [.. MatrixPresets.Names.Select(MatrixPresets.Resolve)];
        var evidence = new double[presets.Length];
        work.For("Trying other matrices", presets.Length, i =>
            evidence[i] = polarities.Max(polarity => EvidenceOf(new(presets[i].Candidates(polarity, peaks.Range)))));
        return evidence;

        double EvidenceOf(ClusterLattice lattice)
        {
            if (2 * fit.Pairs.Count(pair => lattice.Mz.Contains(pair.ReferenceMz)) > fit.Pairs.Length)
            {
                return 0;
            }

            var rival = ClusterScale.Fit(new ClusterPairs(lattice, peaks, addedDaltons: 0));
            var contestedCount = fit.Pairs.Count(pair => Array.Exists(rival.Pairs, other => other.Mz == pair.Mz));
            return contestedCount >= LeastContestedShare * fit.Pairs.Length ? rival.Evidence : 0;
        }
    }
}
