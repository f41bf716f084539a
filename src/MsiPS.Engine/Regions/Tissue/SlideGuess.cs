namespace MsiPS.Engine.Regions.Tissue;

/// <summary>A division of the clusters, and where its slide lies.</summary>
internal sealed class SlideGuess
{
    /// <summary>The rest may be a few dim pixels among the tissue.</summary>
    private const double LeastShareApart = 0.8;

    public SlideGuess(Division division, int[] clusterOfPixel, SectionShape shape)
    {
        Division = division;
        ClusterOfPixel = clusterOfPixel;
        IsSlide = Array.ConvertAll(
            clusterOfPixel, cluster => cluster == SpectralClusters.Empty || division.IsSlide[cluster]);
        EdgeShare = ShareOfSlide(shape.Edge);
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

    public bool IsScattered { get; }

    /// <summary>Whether it was measured apart from the tissue, as a blank or a section poor in ions.</summary>
    public bool IsApart { get; }

    private int SlideCount(int[] pixels) => pixels.Count(pixel => IsSlide[pixel]);

    private double ShareOfSlide(int[] pixels) => (double)SlideCount(pixels) / pixels.Length;
}
