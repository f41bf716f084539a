using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>The raster as the stage drove it. No table states it: the laser's scan size is another thing.</summary>
internal static class SpotRaster
{
    /// <summary>The stage is exact to about 0.05 µm, so a finer pixel size would be noise.</summary>
    private const int Decimals = 1;

    /// <summary>Rasters that users choose differ by far more than this share, and repeats of one by far less.</summary>
    private const double SameRasterShare = 0.02;

    /// <summary>A pixel's width and height in µm, each null where it is unknown or the regions disagree.</summary>
    public static (double? Width, double? Height) PixelSize(List<Spot> spots, string path, Work work)
    {
        var areas = spots.GroupBy(spot => spot.Area).ToList();
        double[] widths = [.. areas.Select(area => Step(area, spot => spot.X, spot => spot.Y)).OfType<double>()];
        double[] heights = [.. areas.Select(area => Step(area, spot => spot.Y, spot => spot.X)).OfType<double>()];
        if (Array.Find([widths, heights], Disagree) is { } steps)
        {
            work.Warn(
                "RastersDiffer",
                Invariant($"The regions of '{path}' have rasters from {steps.Min():0.#} to {steps.Max():0.#} µm, ")
                + "so the image has no one pixel size, and shows them at different scales.");
            return (null, null);
        }

        var width = Common(widths) ?? Common(heights);
        var height = Common(heights);
        var isSquare = width is null || height is null || !Disagree([width.Value, height.Value]);
        return (width, isSquare ? null : height);
    }

    /// <summary>
    /// The median over the lines, each from end to end, so a turned slide or a stray spot does no harm.
    /// </summary>
    private static double? Step(IEnumerable<Spot> area, Func<Spot, int> along, Func<Spot, int> across)
    {
        var steps = new List<double>();
        foreach (var line in area.GroupBy(across))
        {
            var first = line.MinBy(along);
            var last = line.MaxBy(along);
            steps.Add(first.DistanceTo(last) / ((double)along(last) - along(first)));
        }

        steps.RemoveAll(step => !(step > 0 && double.IsFinite(step)));
        return steps.Count == 0 ? null : Quantiles.Median(steps);
    }

    private static bool Disagree(double[] steps) =>
        steps.Length > 0 && steps.Max() > (1 + SameRasterShare) * steps.Min();

    private static double? Common(double[] steps) =>
        steps.Length > 0 && Math.Round(Quantiles.Median(steps), Decimals) is > 0 and var size ? size : null;
}
