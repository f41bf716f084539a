using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>
/// Regions are distinct where few pixels have spectra in between. Structureless data and gradients can be cut into
/// regions too, but nothing lies thinner at the cut.
/// </summary>
/// <param name="images">What the pixels are clustered by.</param>
/// <param name="survey">Of the same matrix.</param>
/// <param name="failedShots">Are left out where regions are counted.</param>
/// <param name="radius">That the images were smoothed with.</param>
internal sealed class DistinctRegions(float[][] images, SurveyedPixels survey, FailedShots failedShots, int radius)
{
    /// <summary>Of the density on either side. Along a gradient it mostly ripples by less.</summary>
    private const double MostDensityShare = 0.6;

    /// <summary>The same for a valley that leaves no doubt.</summary>
    private const double MostClearDensityShare = 0.25;

    /// <summary>A log-likelihood ratio; 6 is a one-sided p of 0.0003, which allows for the search.</summary>
    private const double UnsmoothedEvidence = 6;

    /// <summary>Smoothing makes neighbours alike, so that each says less, and chance valleys get deeper.</summary>
    private const double EvidencePerRadius = 4;

    public static DensityValley ValleyAt(int radius) =>
        new(MostDensityShare, UnsmoothedEvidence + (EvidencePerRadius * radius));

    /// <summary>Each pixel's region, of as many as are distinct.</summary>
    /// <param name="samples">Of a merged matrix.</param>
    /// <param name="seed">For k-means.</param>
    /// <param name="work">For threads and progress.</param>
    public int[] Find(Label? samples, int seed, Work work)
    {
        var modes = Modes.Find(survey.PointsIn(images), ValleyAt(radius), seed, work);
        var modeOfPixel = LinearDiscriminant.Assign(modes, images, work);
        if (samples is null)
        {
            return modeOfPixel;
        }

        return Counterparts.Match(modes, samples.Codes.At(survey.Pixels)).At(modeOfPixel);
    }

    /// <summary>How many of some regions remain when those that are not distinct are joined.</summary>
    public int CountAmong(int[] regionOfPixel, Work work) => CountParted(regionOfPixel, ValleyAt(radius), work);

    /// <summary>The same, where only nearly empty valleys count.</summary>
    public int CountClearAmong(int[] regionOfPixel, Work work) =>
        CountParted(regionOfPixel, ValleyAt(radius) with { MostDensityShare = MostClearDensityShare }, work);

    private int CountParted(int[] regionOfPixel, DensityValley valley, Work work)
    {
        var pixels = failedShots.OtherPixels(regionOfPixel);
        var clouds = PointCloud.OfClusters(SurveyedPixels.PointsAt(pixels, images), regionOfPixel.At(pixels));
        return Modes.Join(clouds, valley, work).Length;
    }
}
