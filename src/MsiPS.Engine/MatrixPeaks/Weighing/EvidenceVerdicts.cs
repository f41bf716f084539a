using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Isotopes;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Turns weighed matches into rows: which clusters are present, and which peaks are only matrix.</summary>
internal sealed class EvidenceVerdicts(
    MatrixSearch search,
    SearchedPeaks peaks,
    ClusterPattern[] patterns,
    WeighedMatches matches,
    EvidenceReasons reasons,
    MatrixPresence presence)
{
    private readonly Dictionary<ClusterMatch, QValue> qValues = matches.EstimateQValues();
    private readonly double chanceOfNoMatrix = 1 / (1 + Math.Exp(presence.LogOdds));

    public MatrixCluster[] Rows(MatrixSearchOptions options, Work work)
    {
        var matchOf = matches.Candidates.ToDictionary(match => match.Candidate);
        var doubts = matches.DoubtsAmong(Array.FindAll(matches.Candidates, IsPresent));
        var rows = new MatrixCluster[patterns.Length];
        work.For("Scoring clusters", rows.Length, NewCorrelations, (i, correlations) =>
        {
            var verdict = matchOf.TryGetValue(i, out var match)
                ? JudgeMatched(match, doubts, correlations, options.Distance)
                : JudgeUnmatched(patterns[i], correlations, options.Distance);
            rows[i] = verdict.ToRow(search);
        });
        return rows;

        ImageCorrelations NewCorrelations() => new(peaks.Matrix, options.Correlation);
    }

    private static ClusterPeak Unmatched(IsotopePeak peak) =>
        new(peak.Mz, peak.Abundance, Ion: null, Mean: 0, MatrixPeakStatus.NotMatrix);

    private double ScoreOf(ClusterMatch match) => (1 - chanceOfNoMatrix) * match.Probability;

    /// <summary>If the matrix is not there, every cluster is false.</summary>
    private double QValueOf(ClusterMatch match) =>
        qValues.TryGetValue(match, out var qValue) ? Math.Max(qValue.Value, chanceOfNoMatrix) : 1;

    private bool IsPresent(ClusterMatch match) =>
        QValueOf(match) <= search.MaximumQValue && ScoreOf(match) > search.MinimumScore;

    private ClusterVerdict JudgeUnmatched(
        ClusterPattern pattern, ImageCorrelations correlations, PatternDistance distance)
    {
        var labelled = Array.ConvertAll(pattern.Peaks, Unmatched);
        var table = correlations.Among(labelled);
        return new ClusterVerdict(pattern.Candidate, labelled, table, ClusterScores.Compute(labelled, table, distance))
        {
            Strength = double.NegativeInfinity,
            QValue = 1,
            Reason = reasons.Unmatched,
        };
    }

    private ClusterVerdict JudgeMatched(
        ClusterMatch match, ClusterDoubts doubts, ImageCorrelations correlations, PatternDistance distance)
    {
        var doubt = IsPresent(match) ? doubts.Of(match) : null;
        ClusterPeak[] labelled = [.. match.Pattern.Zip(match.Sightings, Labelled)];

        var table = correlations.Among(labelled);
        var judged = Enumerable.Range(0, labelled.Length)
            .Where(i => match.Sightings[i].Finding is IsotopeFinding.Fits or IsotopeFinding.Missing);
        var scores = ClusterScores.Compute(labelled, table, [.. judged], distance);

        QValue? counts = qValues.TryGetValue(match, out var known) ? known : null;
        return new ClusterVerdict(patterns[match.Candidate].Candidate, labelled, table, scores)
        {
            Score = ScoreOf(match),
            Strength = match.BeatenBy is null ? match.LogOdds : double.NegativeInfinity,
            QValue = QValueOf(match),
            IsPresent = IsPresent(match),
            Reason = reasons.Explain(match, counts, doubt),
        };

        ClusterPeak Labelled(IsotopePeak computed, IsotopeSighting sighting)
        {
            if (sighting.Peak is not { } peak)
            {
                return Unmatched(computed);
            }

            var isOverlapped = doubt is not null || sighting.Finding == IsotopeFinding.Shared;
            var status = isOverlapped ? MatrixPeakStatus.Overlapped : MatrixPeakStatus.Matrix;
            var ion = peaks.Joined.IonOf(peak);
            return new ClusterPeak(computed.Mz, computed.Abundance, ion, peaks.Heights[peak], status)
            {
                Companions = peaks.CompanionsOf(peak),
            };
        }
    }
}
