using System.Collections.Concurrent;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>How well ions co-localise with some confident clusters. Threads may share it.</summary>
internal sealed class Colocalization
{
    private const int MostClusters = 24;

    /// <summary>
    /// Noise lowers a weak ion's correlations, so an ion is ranked among this many of its own intensity.
    /// </summary>
    private const int PeerCount = 300;

    private readonly SearchedIons ions;
    private readonly ClusterMatch[] clusters;
    private readonly ConcurrentDictionary<int, double> scores = new();
    private readonly double[] backgroundMeans;
    private readonly double[] backgroundScores;

    /// <param name="ions">The ions.</param>
    /// <param name="confident">The most confident first.</param>
    /// <param name="background">A sample of the ions that are not the family's.</param>
    /// <param name="work">Runs the comparisons.</param>
    public Colocalization(SearchedIons ions, ClusterMatch[] confident, int[] background, Work work)
    {
        this.ions = ions;
        clusters = [.. confident.Take(MostClusters)];

        int[] weakestFirst = [.. background.OrderBy(ion => ions.Levels.Means[ion])];
        backgroundMeans = ions.Levels.Means.At(weakestFirst);
        backgroundScores = new double[weakestFirst.Length];
        work.For("Comparing images", weakestFirst.Length, i => backgroundScores[i] = Score(weakestFirst[i]));
    }

    /// <summary>Whether the typical cluster correlates with the others better than by chance.</summary>
    public static bool ExistsAmong(SearchedIons ions, ClusterMatch[] confident)
    {
        ClusterMatch[] clusters = [.. confident.Take(MostClusters)];
        var median = Quantiles.Median(clusters.Select(cluster => MeanOfTwoBest(ions, clusters, cluster.Ion)));
        return median > ions.Images.ChanceLevel;
    }

    /// <summary>The mean of the ion's two highest correlations with confident clusters other than its own.</summary>
    public double Score(int ion) => scores.GetOrAdd(ion, each => MeanOfTwoBest(ions, clusters, each));

    /// <summary>The share of the other ions of its intensity that score at least as well.</summary>
    public double ShareAbove(int ion)
    {
        var count = Math.Min(PeerCount, backgroundMeans.Length);
        var rankByIntensity = MzSearch.FirstAtLeast(backgroundMeans, ions.Levels.Means[ion]);
        var first = Math.Clamp(rankByIntensity - (count / 2), 0, backgroundMeans.Length - count);

        var score = Score(ion);
        var above = 0;
        foreach (var other in backgroundScores.AsSpan(first, count))
        {
            above += other >= score ? 1 : 0;
        }

        return (above + 1.0) / (count + 1);
    }

    private static double MeanOfTwoBest(SearchedIons ions, ClusterMatch[] clusters, int ion)
    {
        var best = -1.0;
        var secondBest = -1.0;
        foreach (var cluster in clusters)
        {
            var correlation = cluster.Matches(ion) ? -1 : ions.Images.Correlation(ion, cluster.Ion);
            if (correlation > best)
            {
                secondBest = best;
                best = correlation;
            }
            else
            {
                secondBest = Math.Max(secondBest, correlation);
            }
        }

        return (best + secondBest) / 2;
    }
}
