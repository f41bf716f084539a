using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// How like the surest clusters each peak's image is. Only the most alike count, since salts follow the tissue that
/// gives them their sodium or potassium, and other clusters avoid it.
/// </summary>
internal sealed class Colocalization
{
    private const double SureProbability = 0.8;
    private const int MostSure = 40;

    /// <summary>The clusters that a score is averaged over. One alone might be a chance match.</summary>
    private const int NearestCount = 2;

    /// <summary>An image that correlates this much worse than noisier ones do holds something else.</summary>
    private const double CorrelationGap = 0.25;

    /// <summary>
    /// Where the tissue's ions are the matrix's opposite, mere noise outranks them. That is no likeness.
    /// </summary>
    private const double LeastLikeness = 0.1;

    private readonly SearchedPeaks peaks;
    private readonly RankEvidence evidence;

    private Colocalization(SearchedPeaks peaks, ClusterMatch[] matches, int[] sure, Work work)
    {
        this.peaks = peaks;
        var scores = new double[peaks.Mz.Length];
        work.For("Comparing images", scores.Length, peak => scores[peak] = sure
            .Where(other => other != peak)
            .Select(other => peaks.Joined.Correlation(peak, other))
            .OrderByDescending(correlation => correlation)
            .Take(NearestCount)
            .Average());
        Ranks = new RankedScores(peaks, scores, matches);
        var unbeaten = matches.Where(match => match.BeatenBy is null);
        evidence = new RankEvidence(unbeaten.Select(match => (match.LogOdds, Ranks.ShareAbove(match.Peak))));
    }

    public RankedScores Ranks { get; }

    /// <summary>
    /// Null where there are too few spectra or sure clusters, or where these are not alike, as in an even coat.
    /// </summary>
    public static Colocalization? Learn(SearchedPeaks peaks, ClusterMatch[] matches, Work work)
    {
        int[] sure =
        [
            .. matches.Where(match => match.Probability >= SureProbability && !match.LacksIsotope)
                .OrderByDescending(match => match.LogOdds)
                .Take(MostSure)
                .Select(match => match.Peak),
        ];
        if (!peaks.Joined.CanCorrelate || sure.Length <= NearestCount)
        {
            return null;
        }

        var images = new Colocalization(peaks, matches, sure, work);
        return images.evidence.IsInformative ? images : null;
    }

    public double EvidenceOf(ClusterMatch match)
    {
        var ofRank = evidence.At(Ranks.ShareAbove(match.Peak));
        return Ranks.Scores[match.Peak] < LeastLikeness ? Math.Min(0, ofRank) : ofRank;
    }

    /// <summary>Whether its image is hardly like the clusters', and less so than most ions' of its height.</summary>
    public bool IsForeign(ClusterMatch match) =>
        Ranks.Scores[match.Peak] < CorrelationGap && Ranks.ShareAbove(match.Peak) > 0.5;

    /// <summary>
    /// Whether a cluster co-localises far worse than others that are at most twice as strong, and so about as noisy.
    /// Only clusters with the same alkali metals compare, since sodium and potassium lie in different places.
    /// </summary>
    public bool IsUnlikeItsKind(ClusterMatch match, ClusterMatch[] present, Func<ClusterMatch, Formula> formulaOf)
    {
        (bool Sodium, bool Potassium) KindOf(ClusterMatch one) => (formulaOf(one)["Na"] > 0, formulaOf(one)["K"] > 0);
        var scoresOfPeers = present
            .Where(other => other != match && KindOf(other) == KindOf(match))
            .Where(other => peaks.Heights[other.Peak] <= 2 * peaks.Heights[match.Peak])
            .Select(other => Ranks.Scores[other.Peak])
            .ToList();
        return scoresOfPeers.Count >= NearestCount
            && Ranks.Scores[match.Peak] < Quantiles.At(scoresOfPeers, 0.25) - CorrelationGap;
    }
}
