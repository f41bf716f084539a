using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Data without zeros have noise in their place, which hides that an area lacks an ion. The weakest ions show how high
/// it is.
/// </summary>
internal static class NoiseFloor
{
    /// <summary>
    /// Data have no zeros where even the rare ions are detected in over this share of the pixels that the commonest
    /// is. It is short of 1 to allow for stray zeros.
    /// </summary>
    private const double LeastDetectedShare = 0.99;

    /// <summary>The quantile of the ions that stands for the weak or rare ones. A few odd ions cannot set it.</summary>
    private const double WeakQuantile = 0.1;

    /// <summary>A floor shows as a plateau: the ions up to this quantile lie as low as the weak ones.</summary>
    private const double PlateauQuantile = 3 * WeakQuantile;

    /// <summary>Levels up to this multiple of the floor are noise. More would also take off weak true signal.</summary>
    private const double FloorMargin = 1.2;

    /// <summary>A plateau is noise only if the strongest ion is this many times higher; else all are signal.</summary>
    private const double LeastSignalToFloor = 3;

    /// <summary>The areas with their levels above the noise; unchanged where the section has zeros.</summary>
    /// <param name="areas">All of the section's.</param>
    /// <param name="brightness">For each, the root of its typical total ion count.</param>
    public static Area[] Subtract(Area[] areas, double[] brightness)
    {
        var detections = Area.Union(areas).Detections;
        var hasZeros = Quantiles.At(detections, WeakQuantile) <= LeastDetectedShare * detections.Max();
        if (hasZeros)
        {
            return areas;
        }

        // Where even the weakest ions are signal, taking them for noise would make the richest area look the poorest.
        // Such an area gets the section's lowest floor, in intensities as acquired.
        var lowestFloor = areas.Select((area, i) => WeakLevel(area) * brightness[i]).Min();
        return [.. areas.Select((area, i) =>
        {
            var usesOwnFloor = ShowsFloor(area) || brightness[i] == 0;
            var floor = usesOwnFloor ? WeakLevel(area) : lowestFloor / brightness[i];
            return area.WithLevels(level => Math.Max(0, level - (FloorMargin * floor)));
        })];
    }

    private static double WeakLevel(Area area) => Quantiles.At(area.Levels, WeakQuantile);

    /// <summary>Ions that hold only noise all lie at one level, far below the strongest.</summary>
    private static bool ShowsFloor(Area area)
    {
        var weakLevel = WeakLevel(area);
        var hasPlateau = Quantiles.At(area.Levels, PlateauQuantile) <= FloorMargin * weakLevel;
        var hasSignalAbove = area.Levels.Max() > LeastSignalToFloor * weakLevel;
        return hasPlateau && hasSignalAbove;
    }
}
