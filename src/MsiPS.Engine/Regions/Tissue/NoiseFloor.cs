using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Data without zeros have noise in their place, which hides that an area lacks an ion. The weakest ions show how high
/// it is.
/// </summary>
internal static class NoiseFloor
{
    /// <summary>The quantile of the ions that stands for the weak ones. A few odd ions cannot set it.</summary>
    private const double WeakQuantile = 0.1;

    /// <summary>A floor shows as a plateau: the ions up to this quantile lie as low as the weak ones.</summary>
    private const double PlateauQuantile = 3 * WeakQuantile;

    /// <summary>The means of noise agree within this factor; true ions that are so alike are rare.</summary>
    private const double PlateauSpread = 1.25;

    /// <summary>A plateau is noise only if the strongest ion is this many times higher; else all are signal.</summary>
    private const double LeastSignalToFloor = 5;

    /// <summary>The areas with their levels above the noise.</summary>
    public static Area[] Subtract(Area[] areas)
    {
        // An area whose weakest ions are signal has the floor that the others show.
        var usualFloor = Quantiles.Median(areas.Where(ShowsFloor).Select(Plateau).DefaultIfEmpty(0));
        return Array.ConvertAll(areas, area =>
        {
            var floor = ShowsFloor(area) ? Plateau(area) : Math.Min(usualFloor, WeakLevel(area));
            var levels = Array.ConvertAll(area.Levels, level => Math.Max(0, level - floor));
            return new Area(area.Pixels, levels) { DetectionLimit = area.DetectionLimit };
        });
    }

    private static double WeakLevel(Area area) => Quantiles.At(area.Levels, WeakQuantile);

    private static double Plateau(Area area) => Quantiles.At(area.Levels, PlateauQuantile);

    private static bool ShowsFloor(Area area)
    {
        var weakLevel = WeakLevel(area);
        return Plateau(area) <= PlateauSpread * weakLevel && area.Levels.Max() > LeastSignalToFloor * weakLevel;
    }
}
