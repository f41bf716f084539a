using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Isotopes;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Matches a candidate to the peaks, and weighs its mass error and its isotope peaks. Candidates and decoys are treated
/// alike. Threads may share it.
/// </summary>
internal sealed class PatternMatcher(
    SearchedPeaks peaks, MassWindow window, ClusterLattice lattice, ClusterPattern[] patterns, bool isResolutionKnown)
{
    /// <summary>
    /// Of several strong peaks any may be the reference, since the strongest may be the overlapped one.
    /// </summary>
    private const double ReferenceAbundance = 0.5;

    /// <summary>Isotope peaks are told from main ions at a q-value of 0.05.</summary>
    private static readonly double EvidenceOfForeignParent = Math.Log(0.05);

    /// <summary>Beyond the default: one that parts ⁴¹K from two ¹³C, and one that parts ¹⁸O and ²H too.</summary>
    private static readonly double[] HigherResolvingPowers = [80_000, 300_000];

    private readonly DisplacedPeaks displaced = new(peaks, window);
    private readonly IsotopePeak[][]?[] finerPatterns = new IsotopePeak[patterns.Length][][];

    /// <summary>The best match of a candidate that is moved by a shift in m/z; null where no peak is near.</summary>
    public ClusterMatch? Match(int candidate, double shift = 0)
    {
        var best = Match(candidate, patterns[candidate].Peaks, shift);
        if (best is null || isResolutionKnown)
        {
            return best;
        }

        var cluster = patterns[candidate].Candidate;
        var finer = finerPatterns[candidate] ??= Array.ConvertAll(
            HigherResolvingPowers, power => IsotopePattern.Compute(cluster.Formula, cluster.Charge, power));
        return finer.Select(pattern => Match(candidate, pattern, shift))
            .OfType<ClusterMatch>()
            .Prepend(best)
            .MaxBy(match => match.Mass + match.Sightings.Sum(sighting => sighting.LogLikelihoodRatio));
    }

    private ClusterMatch? Match(int candidate, IsotopePeak[] pattern, double shift)
    {
        ClusterMatch? best = null;
        foreach (var reference in ReferencesOf(candidate, pattern))
        {
            var mz = pattern[reference].Mz + shift;
            var (first, count) = window.PeaksAround(mz);
            for (var peak = first; peak < first + count; peak++)
            {
                var match = peaks.Heights[peak] > 0 ? Weigh(candidate, pattern, reference, peak, mz) : null;
                if (match is not null && (best is null || match.Evidence > best.Evidence))
                {
                    best = match;
                }
            }

            foreach (var peak in displaced.Near(mz))
            {
                var match = displaced.Reread(Weigh(candidate, pattern, reference, peak, mz), mz);
                if (match is not null && (best is null || match.Evidence > best.Evidence))
                {
                    best = match;
                }
            }
        }

        return best;
    }

    private IEnumerable<int> ReferencesOf(int candidate, IsotopePeak[] pattern)
    {
        var strong = Enumerable.Range(0, pattern.Length).Where(peak => pattern[peak].Abundance >= ReferenceAbundance);
        return lattice.HasSeveralStrongPeaks[candidate] ? strong : strong.Take(1);
    }

    private ClusterMatch Weigh(int candidate, IsotopePeak[] pattern, int reference, int peak, double mz)
    {
        var isotopes = peaks.Isotopes.Find(pattern, reference, peak, window.Scale?.ScatterPpm ?? 0);
        var parent = peaks.IsotopeParentOf(peak);
        var isForeign = parent is not null && !Array.Exists(isotopes.Peaks, sighting => sighting.Peak == parent);
        return new ClusterMatch
        {
            Candidate = candidate,
            Pattern = pattern,
            Sightings = isotopes.Peaks,
            Reference = reference,
            ForeignParent = isForeign ? parent : null,
            Mass = window.EvidenceOf(peak, mz),
            Isotopes = isotopes.Evidence + (isForeign ? EvidenceOfForeignParent : 0),
        };
    }
}
