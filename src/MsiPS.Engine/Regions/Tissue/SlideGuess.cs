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

    /// <summary>Two tissues leave more than this share of most of each other's matrix peaks.</summary>
    private const double MostLeftIfSuppressed = 0.7;

    /// <summary>Where most ions are unchanged, one of which the tissue has less than this is the area's own.</summary>
    private const double MostLeftIfOwn = 0.1;

    /// <summary>Fewer may be one contaminant with its isotope.</summary>
    private const int FewestOwnIons = 3;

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
    /// Whether it has the tissue's ions throughout, in proportions of its own, or several that the tissue lacks. Fat
    /// and stroma that do so can be told from a slide only if it lies around the tissue and loses its ions there.
    /// </summary>
    public bool MayBePoorTissue()
    {
        const double tail = 0.1;
        var traces = Division.Traces();
        var hasTraces = Quantiles.Median(traces) > MostTraceIfClean
            && Quantiles.At(traces, 1 - tail) > MostSpreadOfCopy * Quantiles.At(traces, tail);

        var slide = Division.Slide;
        var sharesLeft = slide.UsualIons.Select(ion => Division.Tissue.Levels[ion] / slide.Levels[ion]).ToList();
        var isSuppressed = Quantiles.Median(sharesLeft.DefaultIfEmpty(0)) < MostLeftIfSuppressed;
        if (isSuppressed)
        {
            return hasTraces && EdgeShare < LeastEdgeShareIfAround;
        }

        return hasTraces || sharesLeft.Count(share => share < MostLeftIfOwn) >= FewestOwnIons;
    }

    private int SlideCount(int[] pixels) => pixels.Count(pixel => IsSlide[pixel]);

    private double ShareOfSlide(int[] pixels) => (double)SlideCount(pixels) / pixels.Length;
}
