using System.Collections.Concurrent;

namespace MsiPS.Engine.MatrixPeaks.Evidence;

/// <summary>
/// How like the surest clusters' images an ion's image is. A family has several looks (salts follow the tissue, plain clusters avoid it),
/// so the nearest two count. How much that likeness is worth is learned from the sample, and is nothing where images say nothing.
/// </summary>
internal sealed class FamilyImages
{
    private const double SureProbability = 0.8;
    private const int FewestAnchors = 3;
    private const int MostAnchors = 32;
    private const int MostBackgroundIons = 500;
    private const int Rounds = 20;

    /// <summary>A true cluster lies in one of these top shares of all ions, by likeness. The last stands for one that is like any ion.</summary>
    private static readonly double[] TopShares = [0.005, 0.02, 0.08, 0.3, 1];

    private readonly ImageSample images;
    private readonly ClusterMatch[] anchors;
    private readonly ConcurrentDictionary<int, double> likenesses = new();
    private readonly double[] background;
    private double[] weights = Array.ConvertAll(TopShares, _ => 1.0 / TopShares.Length);

    private FamilyImages(PeakList list, ClusterMatch[] anchors, ClusterMatch[] matches, Work work)
    {
        (images, this.anchors) = (list.Images, anchors);
        int[] others = [.. Enumerable.Range(0, list.Mz.Length).Except(matches.Where(match => match.Probability > 0.5).SelectMany(match => match.OwnIons))];
        var sample = others.At(ImageSample.Spread(others.Length, MostBackgroundIons));
        background = new double[sample.Length];
        work.For("Comparing images", sample.Length, i => background[i] = Likeness(sample[i]));
        Array.Sort(background);
        Learn([.. matches.Where(match => match.BeatenBy is null).Select(match => (Math.Exp(Math.Min(match.LogOdds, 50)), ShareAbove(match.Ion)))]);
    }

    /// <summary>Null where there are too few pixels, or too few sure clusters.</summary>
    public static FamilyImages? Of(PeakList list, ClusterMatch[] matches, Work work)
    {
        ClusterMatch[] anchors = [.. matches.Where(match => match.Probability >= SureProbability).OrderByDescending(match => match.LogOdds).Take(MostAnchors)];
        return list.Images.IsUsable && anchors.Length >= FewestAnchors ? new(list, anchors, matches, work) : null;
    }

    /// <summary>The mean of its two highest correlations with sure clusters other than its own.</summary>
    public double Likeness(int ion) => likenesses.GetOrAdd(ion, NearestTwo);

    /// <summary>The share of the other ions that are at least as like the family.</summary>
    public double ShareAbove(int ion) => (background.Length - MzSearch.FirstAtLeast(background, Likeness(ion)) + 1.0) / (background.Length + 1);

    public double EvidenceOf(int ion) => Math.Log(Densities(ShareAbove(ion)).Sum());

    private double NearestTwo(int ion)
    {
        double first = -1, second = -1;
        foreach (var anchor in anchors)
        {
            var correlation = Array.Exists(anchor.Findings, peak => peak.Ion == ion) ? -1 : images.Correlation(ion, anchor.Ion);
            (first, second) = correlation > first ? (correlation, first) : (first, Math.Max(second, correlation));
        }

        return (first + second) / 2;
    }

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
