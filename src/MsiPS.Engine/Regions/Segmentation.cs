using System.Globalization;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Regions;

/// <summary>Divides the pixels into regions of similar spectra.</summary>
/// <param name="Count">Of regions.</param>
/// <param name="Radius">Of the smoothing, in pixels; 0 for none.</param>
/// <param name="Starts">Of k-means, of which the best is kept.</param>
/// <param name="Seed">For the starts.</param>
internal sealed record Segmentation(
    int Count, int Radius = 0, int Starts = KMeans.DefaultStarts, int Seed = SeededRandom.DefaultSeed)
{
    public const int DefaultCount = 7;

    /// <summary>
    /// Smoothing works on principal components, which spares a second copy of the matrix. Regions differ in far fewer.
    /// </summary>
    private const int FewestComponents = 10;

    public PeakMatrix Apply(PeakMatrix matrix, string labelName, Work work)
    {
        Check(matrix, labelName);
        var points = Points.OfPixels(matrix, work);
        if (Radius > 0 && points.TotalVariance > 0)
        {
            points = Smoothed(matrix, points, work);
        }

        var clusters = KMeans.Cluster(points, Count, work, Starts, Seed);
        work.Record("RegionSizes", string.Join(", ", clusters.Sizes));
        work.Record("Inertia", clusters.Inertia);

        var regionCount = clusters.Sizes.Length;
        if (regionCount < Count)
        {
            work.Warn(
                "FewerRegions",
                $"The spectra of '{matrix.Name}' differ enough for only {Prose.Count(regionCount, "region")}. "
                + "Lower -Count, or keep more ions.");
        }

        var names = Enumerable.Range(1, regionCount)
            .Select(number => number.ToString(CultureInfo.InvariantCulture))
            .ToArray();
        return matrix.WithLabel(new Label(labelName, names.At(clusters.ClusterOfPoint)) { IsSegmentation = true });
    }

    private Points Smoothed(PeakMatrix matrix, Points points, Work work)
    {
        var components = Pca.Decompose(points, Math.Max(FewestComponents, Count), work);
        var scores = Array.ConvertAll(components, component => component.Scores);
        var smoothed = SpatialSmoothing.Apply(scores, new Neighbourhoods(matrix, Radius), work);
        return Points.OfColumns(smoothed, work);
    }

    private void Check(PeakMatrix matrix, string labelName)
    {
        if (Count > matrix.PixelCount)
        {
            throw new MsiException(
                "TooFewPixels",
                ErrorKind.InvalidArgument,
                $"'{matrix.Name}' has {Prose.Count(matrix.PixelCount, "pixel")}, too few for {Count} regions. "
                + "Lower -Count.");
        }

        if (Radius > 0 && !matrix.Data.Positions.AreKnown)
        {
            throw new MsiException(
                "PositionsUnknown",
                ErrorKind.InvalidArgument,
                $"'{matrix.Name}' has no pixel positions, so its pixels have no neighbours. Leave out -Radius.");
        }

        if (labelName.Equals(Label.Sample, StringComparison.OrdinalIgnoreCase))
        {
            throw new MsiException(
                "LabelReserved",
                ErrorKind.InvalidArgument,
                $"The label '{Label.Sample}' tells merged sections apart, and cannot hold regions. "
                + "Choose another -Label.");
        }
    }
}
