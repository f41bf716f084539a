using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Asks first whether the matrix is there at all, which also gives the mass scale. It then weighs each candidate's
/// mass, isotope peaks, height, image and ladders as odds. Decoys that were weighed in the same way say how often
/// chance does as well.
/// </summary>
internal static class EvidenceRule
{
    public static MatrixSearch Search(
        SearchedSample sample, string name, IReadOnlyList<MatrixCandidate> candidates, Work work)
    {
        var options = sample.Options;
        var peaks = sample.Peaks;
        var patterns = ClusterPatterns.InRange(
            sample.Matrix, [.. candidates.OrderBy(candidate => candidate.Mz)], options.ResolvingPower, work);
        var lattice = new ClusterLattice(Array.ConvertAll(patterns, pattern => pattern.Candidate));

        var presence = MatrixPresence.Judge(lattice, peaks.Background, work);
        work.Record("MatrixEvidence", presence);
        var window = new MassWindow(peaks, presence.LogOdds > 0 ? presence.Scale : null, options.Tolerance);
        if (presence.IsConfirmed)
        {
            window.Report(work);
        }

        var search = new MatrixSearch
        {
            Source = sample.Matrix,
            MatrixName = name,
            Rule = MatrixRule.Evidence,
            Tolerance = window.Tolerance,
            OffsetPpm = window.OffsetPpm,
            MinimumScore = options.MinimumScore ?? 0,
            MaximumQValue = options.MaximumQValue,
            FamilyEvidence = presence.NetEvidence,
        };
        var matches = Weigh(sample, window, lattice, patterns, work);
        var reasons = new EvidenceReasons(search, peaks, window, lattice, matches, presence);
        search.Clusters = new EvidenceVerdicts(search, peaks, patterns, matches, reasons, presence).Rows(options, work);
        return search;
    }

    /// <summary>Where the matrix is not there, nothing can be learned and no decoy is needed.</summary>
    private static WeighedMatches Weigh(
        SearchedSample sample, MassWindow window, ClusterLattice lattice, ClusterPattern[] patterns, Work work)
    {
        var isResolutionKnown = sample.Options.ResolvingPower is not null || sample.Matrix.Data.PeakWidth is not null;
        var matcher = new PatternMatcher(sample.Peaks, window, lattice, patterns, isResolutionKnown);
        var decoys = new Decoys(patterns, sample.Peaks.Background.Range);
        var isThere = window.Scale is not null;

        var matches = new WeighedMatches(
            sample.Peaks,
            lattice,
            MatchAll(patterns.Length, setCount: 1, (i, _) => matcher.Match(i), work),
            MatchAll(patterns.Length, isThere ? Decoys.SetCount : 0, MatchDecoy, work));
        matches.LearnPriors();
        if (isThere)
        {
            matches.AddHeights();
            matches.LearnPriors();
            matches.AddImages(sample.SlideContrasts, work);
            matches.LearnPriors();
        }

        return matches;

        ClusterMatch? MatchDecoy(int i, int set) => matcher.Match(i, decoys.ShiftOf(patterns[i], set));
    }

    /// <summary>Calls the function for each candidate's index and each set, and keeps what matches.</summary>
    private static ClusterMatch[] MatchAll(int count, int setCount, Func<int, int, ClusterMatch?> match, Work work)
    {
        var found = new ClusterMatch?[count * setCount];
        work.For("Matching clusters", count, i =>
        {
            for (var set = 0; set < setCount; set++)
            {
                found[(i * setCount) + set] = match(i, set);
            }
        });
        return [.. found.OfType<ClusterMatch>()];
    }
}
