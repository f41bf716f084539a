using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>Divides a matrix's pixels, and chooses the count and the radius where they are left open.</summary>
internal sealed class RegionSearch
{
    /// <summary>Room for a dozen tissues beside the directions that noise takes.</summary>
    private const int FewestComponents = 20;

    private readonly PeakMatrix matrix;
    private readonly Segmentation options;
    private readonly Work work;
    private readonly SurveyedPixels survey;
    private readonly FailedShots failedShots;
    private readonly SignalImages signal;

    private RegionSearch(PeakMatrix matrix, float[][] components, Segmentation options, Work work)
    {
        this.matrix = matrix;
        this.options = options;
        this.work = work;
        survey = new SurveyedPixels(matrix, options.Seed);
        failedShots = new FailedShots(matrix, survey, work);
        if (!KeepsScattered)
        {
            components = LonePixels.Replace(components, new Neighbourhoods(matrix, radius: 1), work);
        }

        var classes = SpectralClasses.Find(components, survey, KeepsScattered, options.Seed, work);
        signal = SignalImages.From(components, classes, survey);
    }

    /// <summary>Without smoothing, a region is a kind of spectrum wherever it lies. With it, it is an area.</summary>
    private bool KeepsScattered => options.Radius == 0 || survey.Pairs.Length == 0;

    public static Division Run(PeakMatrix matrix, Segmentation options, Work work)
    {
        var componentCount = Math.Max(FewestComponents, options.Count ?? 0);
        var components = new ComponentImages(matrix, options.Transform).Compute(componentCount, options.Seed, work);
        if (components.Length == 0)
        {
            components = [new float[matrix.PixelCount]];
        }

        var search = new RegionSearch(matrix, components, options, work);
        if (options is { Transform: SegmentationTransform.None, Count: { } count, Radius: { } radius })
        {
            return search.DividePlainly(count, radius);
        }

        var best = search.AtBestRadius();
        var isPlain = options.Transform == SegmentationTransform.None;
        var regionCount = options.Count ?? best.RegionOfPixel.Distinct().Count();
        return isPlain ? search.DividePlainly(regionCount, best.Radius) : best;
    }

    private Division AtBestRadius()
    {
        if (options.Radius is not null || survey.Pairs.Length == 0)
        {
            return Divide(options.Radius ?? 0);
        }

        return options.Count is null ? RadiusChoice.ForOpenCount(Divide) : RadiusChoice.ForGivenCount(Divide);
    }

    private Division Divide(int radius)
    {
        var images = Smoothed(radius);
        if (options.Count is { } count)
        {
            var clusters = KMeans.Cluster(Points.OfColumns(images, work), count, work, options.Starts, options.Seed);
            return Judge(clusters, images, radius);
        }

        var distinct = new DistinctRegions(images, survey, failedShots, radius);
        var regions = distinct.Find(matrix.Samples, options.Seed, work);
        if (!KeepsScattered)
        {
            regions = ScatteredRegions.Dissolve(regions, survey, matrix);
        }

        return new Division
        {
            RegionOfPixel = regions,
            Radius = radius,
            DistinctCount = regions.At(failedShots.OtherPixels(regions)).Distinct().Count(),
            ClearCount = distinct.CountClearAmong(regions, work),
            SpeckleShare = survey.SpeckleShare(regions),
        };
    }

    private Division DividePlainly(int count, int radius)
    {
        var clusters = PlainKMeans.Cluster(matrix, count, radius, options.Starts, options.Seed, work);
        return Judge(clusters, Smoothed(radius), radius);
    }

    private Division Judge(Clustering clusters, float[][] images, int radius) => new()
    {
        RegionOfPixel = clusters.ClusterOfPoint,
        Radius = radius,
        DistinctCount = new DistinctRegions(images, survey, failedShots, radius)
            .CountAmong(clusters.ClusterOfPoint, work),
        SpeckleShare = survey.SpeckleShare(clusters.ClusterOfPoint),
        Inertia = clusters.Inertia,
    };

    private float[][] Smoothed(int radius)
    {
        if (radius == 0)
        {
            return signal.Images;
        }

        var neighbourhoods = new Neighbourhoods(matrix, radius);
        return SpatialSmoothing.ByNoiseLimit(signal.Images, signal.NoiseLimit, neighbourhoods, work);
    }
}
