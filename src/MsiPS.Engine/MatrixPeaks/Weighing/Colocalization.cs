using System.Collections.Concurrent;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>The images of some sure clusters, and how like them other ions are. Threads may share it.</summary>
internal sealed class Colocalization
{
    private const int MostAnchors = 24;

    /// <summary>Noise lowers a weak ion's correlations, so an ion is ranked among this many of about its own intensity.</summary>
    private const int PeerCount = 300;

    private readonly SearchedIons list;
    private readonly ClusterMatch[] anchors;
    private readonly ConcurrentDictionary<int, double> likenesses = new();
    private readonly double[] backgroundMeans;
    private readonly double[] backgroundLikenesses;

    /// <param name="list">The ions.</param>
    /// <param name="anchors">The surest first.</param>
    /// <param name="background">A sample of the ions that are not the family's.</param>
    /// <param name="work">Runs the comparisons.</param>
    public Colocalization(SearchedIons list, ClusterMatch[] anchors, int[] background, Work work)
    {
        (this.list, this.anchors) = (list, [.. anchors.Take(MostAnchors)]);
        int[] rising = [.. background.OrderBy(ion => list.Levels.Means[ion])];
        (backgroundMeans, backgroundLikenesses) = (list.Levels.Means.At(rising), new double[rising.Length]);
        work.For("Comparing images", rising.Length, i => backgroundLikenesses[i] = Likeness(rising[i]));
    }

    /// <summary>Whether the typical anchor is more like the others than chance would make it.</summary>
    public static bool IsShared(SearchedIons list, ClusterMatch[] anchors)
    {
        ClusterMatch[] surest = [.. anchors.Take(MostAnchors)];
        return Quantiles.Median(surest.Select(anchor => NearestTwo(list, surest, anchor.Ion))) > list.Images.ChanceLevel;
    }

    /// <summary>The mean of its two highest correlations with sure clusters other than its own.</summary>
    public double Likeness(int ion) => likenesses.GetOrAdd(ion, each => NearestTwo(list, anchors, each));

    /// <summary>The share of the other ions of its intensity that are at least as like the family.</summary>
    public double ShareAbove(int ion)
    {
        var (likeness, count) = (Likeness(ion), Math.Min(PeerCount, backgroundMeans.Length));
        var first = Math.Clamp(MzSearch.FirstAtLeast(backgroundMeans, list.Levels.Means[ion]) - (count / 2), 0, backgroundMeans.Length - count);
        var above = 0;
        foreach (var other in backgroundLikenesses.AsSpan(first, count))
        {
            above += other >= likeness ? 1 : 0;
        }

        return (above + 1.0) / (count + 1);
    }

    private static double NearestTwo(SearchedIons list, ClusterMatch[] anchors, int ion)
    {
        double first = -1, second = -1;
        foreach (var anchor in anchors)
        {
            var correlation = anchor.Matches(ion) ? -1 : list.Images.Correlation(ion, anchor.Ion);
            (first, second) = correlation > first ? (correlation, first) : (first, Math.Max(second, correlation));
        }

        return (first + second) / 2;
    }
}
