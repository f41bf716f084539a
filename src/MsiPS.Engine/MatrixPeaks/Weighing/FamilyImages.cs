using MsiPS.Engine.Evidence;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Weighs a match's co-localisation with the most confident clusters. What that is worth is learned from the sample, so
/// it counts for nothing where the images say nothing.
/// </summary>
internal sealed class FamilyImages
{
    private const double ConfidentProbability = 0.8;
    private const int FewestConfident = 3;
    private const int MostBackgroundIons = 1200;
    private const int Rounds = 20;
    private const double HighestLogOdds = 50;

    /// <summary>
    /// A true cluster lies in one of these top shares of the ions, by co-localisation. The last stands for a cluster
    /// that co-localises no better than any ion.
    /// </summary>
    private static readonly double[] TopShares = [0.005, 0.02, 0.08, 0.3, 1];

    private readonly ClusterPattern[] patterns;
    private readonly Colocalization withPlainClusters;
    private readonly Colocalization withSalts;
    private double[] weights = Array.ConvertAll(TopShares, _ => 1.0 / TopShares.Length);

    private FamilyImages(
        SearchedIons ions, ClusterPattern[] patterns, ClusterMatch[] confident, ClusterMatch[] matches, Work work)
    {
        this.patterns = patterns;
        var familyIons = matches.Where(match => match.Probability > 0.5).SelectMany(match => match.OwnIons);
        int[] otherIons = [.. Enumerable.Range(0, ions.Mz.Length).Except(familyIons)];
        var background = otherIons.At(ImageSample.Stratified(otherIons.Length, MostBackgroundIons));

        withPlainClusters = ColocalizationWith(salts: false);
        withSalts = ColocalizationWith(salts: true);
        FitWeights(matches.Where(match => match.BeatenBy is null));

        Colocalization ColocalizationWith(bool salts)
        {
            var ofKind = Array.FindAll(confident, cluster => IsSalt(cluster) == salts);
            return new Colocalization(ions, ofKind.Length >= FewestConfident ? ofKind : confident, background, work);
        }
    }

    /// <summary>
    /// Null where there are too few pixels or confident clusters, or where these do not co-localise, as in an even
    /// coat.
    /// </summary>
    public static FamilyImages? Learn(SearchedIons ions, ClusterPattern[] patterns, ClusterMatch[] matches, Work work)
    {
        var confident = matches
            .Where(match => match.Probability >= ConfidentProbability)
            .OrderByDescending(match => match.LogOdds)
            .ToArray();
        var hasEnoughData = ions.Images.IsUsable && confident.Length >= FewestConfident;
        if (!hasEnoughData || !Colocalization.ExistsAmong(ions, confident))
        {
            return null;
        }

        return new FamilyImages(ions, patterns, confident, matches, work);
    }

    public double ColocalizationOf(ClusterMatch match) => WithOwnKind(match).Score(match.Ion);

    public double ShareAbove(ClusterMatch match) => WithOwnKind(match).ShareAbove(match.Ion);

    public double EvidenceOf(ClusterMatch match) => Math.Log(Densities(ShareAbove(match)).Sum());

    /// <summary>
    /// Salts follow the tissue that gives them their sodium and potassium, and other clusters avoid it.
    /// </summary>
    private Colocalization WithOwnKind(ClusterMatch match) => IsSalt(match) ? withSalts : withPlainClusters;

    private bool IsSalt(ClusterMatch match)
    {
        var formula = patterns[match.Candidate].Candidate.Formula;
        return formula["Na"] + formula["K"] > 0;
    }

    private double[] Densities(double share) => [.. TopShares.Select((top, i) => share <= top ? weights[i] / top : 0)];

    /// <summary>Expectation-maximisation of the mixture's weights, each with half a cluster's worth of prior.</summary>
    private void FitWeights(IEnumerable<ClusterMatch> matches)
    {
        var observations = matches
            .Select(match => (Odds: Math.Exp(Math.Min(match.LogOdds, HighestLogOdds)), Share: ShareAbove(match)))
            .ToArray();
        for (var round = 0; round < Rounds; round++)
        {
            var counts = Array.ConvertAll(TopShares, _ => 0.5);
            foreach (var (odds, share) in observations)
            {
                var densities = Densities(share);
                Vectors.AddScaled(counts, densities, odds / (1 + (odds * densities.Sum())));
            }

            weights = Array.ConvertAll(counts, count => count / counts.Sum());
        }
    }
}
