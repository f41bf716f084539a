using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Turns the weighed matches into rows: which clusters are present, and which of their peaks are only matrix.</summary>
internal sealed class EvidenceVerdicts(
    MatrixSearch search, SearchedIons list, MassModel masses, ClusterPattern[] patterns, FamilyImages? images, Dictionary<ClusterMatch, QValue> qValues)
{
    /// <summary>Below this, a peak that is too weak for its reference shows that the reference holds another ion.</summary>
    private const double RelatedImage = 0.5;

    private const double ImageAgainst = -1;
    private const double LikenessGap = 0.25;
    private const int FewestPeers = 2;

    private readonly EvidenceReasons reasons = new(search, list, masses, patterns, images);

    public MatrixCluster[] Rows(ClusterMatch[] matches, MatrixSearchOptions options, Work work)
    {
        var matchOf = matches.ToDictionary(match => match.Candidate);
        var present = Array.FindAll(matches, IsPresent);
        var rows = new MatrixCluster[patterns.Length];
        work.For("Scoring clusters", rows.Length, () => new ImageCorrelations(list.Matrix, options.Correlation), (i, correlations) =>
            rows[i] = Verdict(patterns[i], matchOf.GetValueOrDefault(i), present, correlations, options.Distance).ToRow(search));
        return rows;
    }

    private bool IsPresent(ClusterMatch match) =>
        qValues.TryGetValue(match, out var q) && q.Value <= search.MaximumQValue && match.Probability > search.MinimumScore;

    private ClusterVerdict Verdict(
        ClusterPattern pattern, ClusterMatch? match, ClusterMatch[] present, ImageCorrelations correlations, PatternDistance distance)
    {
        var findings = match?.Findings ?? new PeakFinding[pattern.Peaks.Length];
        var isUnlikeFamily = match is not null && IsPresent(match) && IsUnlikeFamily(match, present);
        var isReferenceShared = match is { HasDistinctivePattern: false }
            && (match.IsPulled || findings.Any(peak => peak is { Finding: Finding.TooWeak, Correlation: < RelatedImage }));
        ClusterPeak[] peaks =
        [
            .. pattern.Peaks.Zip(findings, (peak, found) => new ClusterPeak(
                peak.Mz,
                peak.Abundance,
                found.Ion,
                found.Ion is { } ion ? list.Levels.Means[ion] : 0,
                found.Ion is null ? MatrixPeakStatus.NotMatrix
                : isUnlikeFamily || found.Finding == Finding.Shared || (isReferenceShared && found.Finding != Finding.TooWeak)
                    ? MatrixPeakStatus.Overlapped
                : MatrixPeakStatus.Matrix)),
        ];
        var table = correlations.Among(Array.ConvertAll(peaks, peak => peak.Ion));
        int[] judged = [.. Enumerable.Range(0, peaks.Length)
            .Where(i => match is null || findings[i].Finding is not (Finding.Unjudged or Finding.Shared))];
        QValue? q = match is not null && qValues.TryGetValue(match, out var value) ? value : null;
        return new(pattern.Candidate, peaks, table, ClusterScores.Compute(peaks, table, judged, distance))
        {
            Score = match?.Probability ?? 0,
            Strength = match is { BeatenBy: null } ? match.LogOdds : double.NegativeInfinity,
            QValue = q?.Value ?? 1,
            IsPresent = match is not null && IsPresent(match),
            Reason = match is null ? reasons.Unmatched : reasons.Explain(match, q, isUnlikeFamily, isReferenceShared),
        };
    }

    /// <summary>
    /// A cluster with no telling pattern, such as gold's, shows an overlap only by its image. That then speaks against it, or is far less
    /// like the family than those of clusters that are no stronger, and so no less noisy. Only clusters with the same alkali metals
    /// compare, since sodium and potassium lie in different places.
    /// </summary>
    private bool IsUnlikeFamily(ClusterMatch match, ClusterMatch[] present)
    {
        if (images is null || match.HasDistinctivePattern)
        {
            return false;
        }

        var peers = Array.FindAll(present, other => other != match && Alkalis(other) == Alkalis(match));
        var noisier = peers.Where(other => list.Levels.Means[other.Ion] <= 2 * list.Levels.Means[match.Ion]).Select(images.Likeness).ToList();
        return (peers.Length >= FewestPeers && match.Image < ImageAgainst)
            || (noisier.Count >= FewestPeers
                && images.Likeness(match) < Quantiles.At(noisier, 0.25) - Math.Max(LikenessGap, list.Images.ChanceLevel));
    }

    private (bool Sodium, bool Potassium) Alkalis(ClusterMatch match) =>
        (patterns[match.Candidate].Candidate.Formula["Na"] > 0, patterns[match.Candidate].Candidate.Formula["K"] > 0);
}
