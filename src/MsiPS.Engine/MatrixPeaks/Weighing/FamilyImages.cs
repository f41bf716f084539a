using MsiPS.Engine.Evidence;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Weighs how like the surest clusters' images a match's image is. What that likeness is worth is learned from the sample, so it counts
/// for nothing where the images say nothing.
/// </summary>
internal sealed class FamilyImages
{
    private const double SureProbability = 0.8;
    private const int FewestAnchors = 3;
    private const int MostBackgroundIons = 1200;
    private const int Rounds = 20;

    /// <summary>A true cluster lies in one of these top shares of the ions, by likeness. The last stands for one that is like any ion.</summary>
    private static readonly double[] TopShares = [0.005, 0.02, 0.08, 0.3, 1];

    private readonly ClusterPattern[] patterns;
    private readonly Colocalization plain, salt;
    private double[] weights = Array.ConvertAll(TopShares, _ => 1.0 / TopShares.Length);

    private FamilyImages(SearchedIons list, ClusterPattern[] patterns, ClusterMatch[] anchors, ClusterMatch[] matches, Work work)
    {
        this.patterns = patterns;
        int[] others = [.. Enumerable.Range(0, list.Mz.Length)
            .Except(matches.Where(match => match.Probability > 0.5).SelectMany(match => match.OwnIons))];
        var background = others.At(ImageSample.Spread(others.Length, MostBackgroundIons));
        (plain, salt) = (LookOf(isSalt: false), LookOf(isSalt: true));
        Learn([.. matches.Where(match => match.BeatenBy is null).Select(match => (Math.Exp(Math.Min(match.LogOdds, 50)), ShareAbove(match)))]);

        Colocalization LookOf(bool isSalt)
        {
            var alike = Array.FindAll(anchors, anchor => IsSalt(anchor) == isSalt);
            return new(list, alike.Length >= FewestAnchors ? alike : anchors, background, work);
        }
    }

    /// <summary>Null where there are too few pixels or sure clusters, or where these have no look in common, as in an even coat.</summary>
    public static FamilyImages? Learn(SearchedIons list, ClusterPattern[] patterns, ClusterMatch[] matches, Work work)
    {
        ClusterMatch[] anchors = [.. matches.Where(match => match.Probability >= SureProbability).OrderByDescending(match => match.LogOdds)];
        return list.Images.IsUsable && anchors.Length >= FewestAnchors && Colocalization.IsShared(list, anchors)
            ? new(list, patterns, anchors, matches, work)
            : null;
    }

    public double Likeness(ClusterMatch match) => (IsSalt(match) ? salt : plain).Likeness(match.Ion);

    public double ShareAbove(ClusterMatch match) => (IsSalt(match) ? salt : plain).ShareAbove(match.Ion);

    public double EvidenceOf(ClusterMatch match) => Math.Log(Densities(ShareAbove(match)).Sum());

    /// <summary>
    /// Salts follow the tissue that gives them their sodium and potassium, and other clusters avoid it, so each kind has its own look.
    /// </summary>
    private bool IsSalt(ClusterMatch match) => patterns[match.Candidate].Candidate.Formula is var formula && formula["Na"] + formula["K"] > 0;

    private double[] Densities(double share) => [.. TopShares.Select((top, i) => share <= top ? weights[i] / top : 0)];

    /// <summary>Expectation-maximisation of the mixture's weights, each with half a cluster's worth of prior.</summary>
    private void Learn((double Odds, double Share)[] matches)
    {
        for (var round = 0; round < Rounds; round++)
        {
            var counts = Array.ConvertAll(TopShares, _ => 0.5);
            foreach (var (odds, share) in matches)
            {
                var densities = Densities(share);
                Vectors.AddScaled(counts, densities, odds / (1 + (odds * densities.Sum())));
            }

            weights = Array.ConvertAll(counts, count => count / counts.Sum());
        }
    }
}
