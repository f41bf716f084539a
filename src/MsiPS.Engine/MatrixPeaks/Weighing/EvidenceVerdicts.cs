using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Turns weighed matches into rows: which clusters are present, and which peaks are only matrix.</summary>
internal sealed class EvidenceVerdicts(
    MatrixSearch search,
    SearchedIons ions,
    MassModel masses,
    ClusterPattern[] patterns,
    FamilyImages? images,
    Dictionary<ClusterMatch, QValue> qValues)
{
    /// <summary>
    /// Below this, a peak that is too weak for its reference shows that the reference holds another ion.
    /// </summary>
    private const double RelatedCorrelation = 0.5;

    private const double ImageEvidenceAgainst = -1;
    private const double ColocalizationGap = 0.25;
    private const int FewestPeers = 2;

    private readonly EvidenceReasons reasons = new(search, ions, masses, patterns, images);

    public MatrixCluster[] Rows(ClusterMatch[] matches, MatrixSearchOptions options, Work work)
    {
        var matchOf = matches.ToDictionary(match => match.Candidate);
        var present = Array.FindAll(matches, IsPresent);
        var rows = new MatrixCluster[patterns.Length];
        work.For("Scoring clusters", rows.Length, NewCorrelations, (i, correlations) =>
        {
            var verdict = matchOf.TryGetValue(i, out var match)
                ? JudgeMatched(match, present, correlations, options.Distance)
                : JudgeUnmatched(patterns[i], correlations, options.Distance);
            rows[i] = verdict.ToRow(search);
        });
        return rows;

        ImageCorrelations NewCorrelations() => new(ions.Matrix, options.Correlation);
    }

    private static ClusterPeak Unmatched(IsotopePeak peak) =>
        new(peak.Mz, peak.Abundance, Ion: null, Mean: 0, MatrixPeakStatus.NotMatrix);

    /// <summary>Whether the reference peak seems to hold another ion too.</summary>
    private static bool IsReferenceShared(ClusterMatch match)
    {
        if (match.HasDistinctivePattern)
        {
            return false;
        }

        return match.HasInterference
            || match.Findings.Any(peak => peak is { Finding: Finding.TooWeak, Correlation: < RelatedCorrelation });
    }

    private bool IsPresent(ClusterMatch match) =>
        qValues.TryGetValue(match, out var qValue)
        && qValue.Value <= search.MaximumQValue
        && match.Probability > search.MinimumScore;

    private ClusterVerdict JudgeUnmatched(
        ClusterPattern pattern, ImageCorrelations correlations, PatternDistance distance)
    {
        var peaks = Array.ConvertAll(pattern.Peaks, Unmatched);
        var table = correlations.Among(peaks);
        return new ClusterVerdict(pattern.Candidate, peaks, table, ClusterScores.Compute(peaks, table, distance))
        {
            Strength = double.NegativeInfinity,
            QValue = 1,
            Reason = reasons.Unmatched,
        };
    }

    private ClusterVerdict JudgeMatched(
        ClusterMatch match, ClusterMatch[] present, ImageCorrelations correlations, PatternDistance distance)
    {
        var isUnlikeFamily = IsPresent(match) && IsUnlikeFamily(match, present);
        var isReferenceShared = IsReferenceShared(match);
        var peaks = LabelPeaks(match, isUnlikeFamily, isReferenceShared);

        var table = correlations.Among(peaks);
        var judged = Enumerable.Range(0, peaks.Length)
            .Where(i => match.Findings[i].Finding is not (Finding.Unjudged or Finding.Shared));
        var scores = ClusterScores.Compute(peaks, table, [.. judged], distance);

        QValue? qValue = qValues.TryGetValue(match, out var known) ? known : null;
        return new ClusterVerdict(patterns[match.Candidate].Candidate, peaks, table, scores)
        {
            Score = match.Probability,
            Strength = match.BeatenBy is null ? match.LogOdds : double.NegativeInfinity,
            QValue = qValue?.Value ?? 1,
            IsPresent = IsPresent(match),
            Reason = reasons.Explain(match, qValue, isUnlikeFamily, isReferenceShared),
        };
    }

    private ClusterPeak[] LabelPeaks(ClusterMatch match, bool isUnlikeFamily, bool isReferenceShared)
    {
        return [.. patterns[match.Candidate].Peaks.Zip(match.Findings, Labelled)];

        ClusterPeak Labelled(IsotopePeak peak, PeakFinding found)
        {
            if (found.Ion is not { } ion)
            {
                return Unmatched(peak);
            }

            // A peak that fits a shared reference is too high itself; only one that is too weak for it can be clean.
            var isSharedLikeReference = isReferenceShared && found.Finding != Finding.TooWeak;
            var isOverlapped = isUnlikeFamily || found.Finding == Finding.Shared || isSharedLikeReference;
            var status = isOverlapped ? MatrixPeakStatus.Overlapped : MatrixPeakStatus.Matrix;
            return new ClusterPeak(peak.Mz, peak.Abundance, ion, ions.Levels.Means[ion], status);
        }
    }

    /// <summary>
    /// A cluster with no distinctive pattern, such as gold's, shows an overlap only by its image. That then speaks
    /// against it, or co-localises far worse than the images of clusters that are no stronger, and so no less noisy.
    /// Only clusters with the same alkali metals compare, since sodium and potassium lie in different places.
    /// </summary>
    private bool IsUnlikeFamily(ClusterMatch match, ClusterMatch[] present)
    {
        if (images is null || match.HasDistinctivePattern)
        {
            return false;
        }

        var peers = Array.FindAll(present, other => other != match && Alkalis(other) == Alkalis(match));
        if (peers.Length >= FewestPeers && match.Image < ImageEvidenceAgainst)
        {
            return true;
        }

        var scoresOfNoisierPeers = peers
            .Where(other => ions.Levels.Means[other.Ion] <= 2 * ions.Levels.Means[match.Ion])
            .Select(images.ColocalizationOf)
            .ToList();
        if (scoresOfNoisierPeers.Count < FewestPeers)
        {
            return false;
        }

        var lowerQuartile = Quantiles.At(scoresOfNoisierPeers, 0.25);
        return images.ColocalizationOf(match) < lowerQuartile - Math.Max(ColocalizationGap, ions.Images.ChanceLevel);
    }

    private (bool Sodium, bool Potassium) Alkalis(ClusterMatch match)
    {
        var formula = patterns[match.Candidate].Candidate.Formula;
        return (formula["Na"] > 0, formula["K"] > 0);
    }
}
