using System.Globalization;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Regions.Segments;
using MsiPS.Engine.Tables;

namespace MsiPS.Engine.Regions;

/// <summary>Divides the pixels into regions of similar spectra.</summary>
/// <param name="Count">Of regions; null for as many as are distinct.</param>
/// <param name="Radius">Of the smoothing, in pixels; 0 for none, and null to choose it.</param>
/// <param name="Starts">Of k-means, of which the best is kept.</param>
/// <param name="Seed">For the starts.</param>
internal sealed record Segmentation(
    int? Count, int? Radius = 0, int Starts = KMeans.DefaultStarts, int Seed = SeededRandom.DefaultSeed)
{
    public const int DefaultCount = 7;

    public SegmentationTransform Transform { get; init; }

    public PeakMatrix Apply(PeakMatrix matrix, string labelName, Work work)
    {
        Check(matrix, labelName);
        var division = RegionSearch.Run(matrix, this, work);
        var largestFirst = division.RegionOfPixel.GroupBy(region => region)
            .OrderByDescending(region => region.Count())
            .ToArray();
        Record(division, [.. largestFirst.Select(region => region.Count())], work);
        WarnOfWeakRegions(matrix, division, largestFirst.Length, work);

        var names = largestFirst
            .Select((region, rank) => (region.Key, Name: (rank + 1).ToString(CultureInfo.InvariantCulture)))
            .ToDictionary(region => region.Key, region => region.Name);
        var values = Array.ConvertAll(division.RegionOfPixel, region => names[region]);
        var label = new Label(labelName, values) { IsSegmentation = true };
        var source = $"the segmentation of '{matrix.Name}'";
        LabelReplacement.Warn(matrix.Data.Labels, label, source, "Give another -Label to keep both.", work);
        return matrix.WithLabel(label);
    }

    private static void Record(Division division, int[] sizes, Work work)
    {
        work.Record("RegionSizes", string.Join(", ", sizes));
        if (division.Inertia is { } inertia)
        {
            work.Record("Inertia", inertia);
        }

        work.Record("RegionCount", sizes.Length);
        work.Record("DistinctRegions", division.DistinctCount);
        work.Record("SmoothingRadius", division.Radius);
        work.Record("SpeckleShare", division.SpeckleShare);
    }

    private void WarnOfWeakRegions(PeakMatrix matrix, Division division, int regionCount, Work work)
    {
        if (regionCount < Count)
        {
            work.Warn(
                "FewerRegions",
                $"The spectra of '{matrix.Name}' differ enough for only {Prose.Count(regionCount, "region")}. "
                + "Lower -Count, or keep more ions.");
        }

        var isAlreadySaid = regionCount == 1 && Count is not null;
        if (division.DistinctCount > 1 || isAlreadySaid)
        {
            return;
        }

        var finding = regionCount == 1
            ? $"'{matrix.Name}' has no distinct regions, so all its pixels are region 1: "
                + "its spectra vary only by noise or by degrees."
            : $"The {regionCount} regions of '{matrix.Name}' are not distinct: one tissue, or a gradient, can be cut "
                + "as cleanly. Their borders are arbitrary, and key ions between them only repeat the cut.";
        work.Warn("RegionsNotDistinct", $"{finding} {RemedyForIndistinct(matrix)}");
    }

    private string RemedyForIndistinct(PeakMatrix matrix)
    {
        var canSmooth = Radius is not null && matrix.Data.Positions.AreKnown;
        if (Count is not null || canSmooth)
        {
            var switches = canSmooth ? "-AutoCount -AutoRadius" : "-AutoCount";
            return $"Try {switches}, or add regions of your own with Add-MsiRegion.";
        }

        var forCells = Radius is null ? " For kinds of cells that lie intermixed, leave out -AutoRadius." : "";
        return "Add regions of your own with Add-MsiRegion, or look for gradients with Get-MsiPrincipalComponent."
            + forCells;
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
