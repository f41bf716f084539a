using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>A division of the clusters, and where its slide lies.</summary>
internal sealed class SlideGuess
{
    /// <summary>The rest may be a few dim pixels among the tissue.</summary>
    private const double LeastShareApart = 0.8;

    /// <summary>With less of the edge, an area lies beside the tissue and not around it.</summary>
    private const double LeastEdgeShareIfAround = 0.75;

    /// <summary>Where it is cleanest, a slide seldom has this share of the tissue's strong ions.</summary>
    private const double MostTraceIfClean = 0.02;

    /// <summary>Traces that agree within this factor are a copy of the tissue, which no other tissue is.</summary>
    private const double MostSpreadOfCopy = 1.5;

    public SlideGuess(Division division, int[] clusterOfPixel, SectionShape shape)
    {
        Division = division;
        ClusterOfPixel = clusterOfPixel;
        IsSlide = Array.ConvertAll(
            clusterOfPixel, cluster => cluster == SpectralClusters.Empty || division.IsSlide[cluster]);
        EdgeShare = ShareOfSlide(shape.Edge);
        EdgeShareOfSeed = shape.Edge.Average(pixel => clusterOfPixel[pixel] == division.Seed ? 1.0 : 0);
        IsScattered = shape.IsScattered(
            IsSlide, isCounted: Array.ConvertAll(clusterOfPixel, cluster => cluster != SpectralClusters.Empty));
        var apartCount = shape.BlankPieces(IsSlide).Sum(SlideCount);
        IsApart = apartCount >= LeastShareApart * IsSlide.Count(slide => slide);
    }

    public Division Division { get; }

    public int[] ClusterOfPixel { get; }

    /// <summary>For each pixel. Empty ones are.</summary>
    public bool[] IsSlide { get; }

    /// <summary>The slide's share of the acquisition's edge.</summary>
    public double EdgeShare { get; }

    public double EdgeShareOfSeed { get; }

    public bool IsScattered { get; }

    /// <summary>Whether it was measured apart from the tissue, as a blank or a section poor in ions.</summary>
    public bool IsApart { get; }

    /// <summary>
    /// Whether it lies to one side and has the tissue's ions throughout, in proportions of its own. Fat that does so
    /// cannot be told from a slide over which they were washed.
    /// </summary>
    public bool MayBeAdjoiningTissue()
    {
        const double tail = 0.1;
        var traces = Division.Traces();
        return EdgeShare < LeastEdgeShareIfAround
            && Quantiles.Median(traces) > MostTraceIfClean
            && Quantiles.At(traces, 1 - tail) > MostSpreadOfCopy * Quantiles.At(traces, tail);
    }

    private int SlideCount(int[] pixels) => pixels.Count(pixel => IsSlide[pixel]);

    private double ShareOfSlide(int[] pixels) => (double)SlideCount(pixels) / pixels.Length;
}
