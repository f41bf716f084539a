using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>Data without zeros have noise in their place, which hides that an area lacks an ion. The weakest ions show how high it is.</summary>
internal static class NoiseFloor
{
    private const double DenseShare = 0.99;
    private const double WeakestShare = 0.1;
    private const double Margin = 1.2;
    private const double LeastContrast = 3;

    /// <summary>The areas with their levels above the noise; unchanged where the section has zeros.</summary>
    /// <param name="areas">All of the section's.</param>
    /// <param name="brightness">For each, the root of its typical total ion count.</param>
    public static Area[] Subtract(Area[] areas, double[] brightness)
    {
        var detections = Area.Union(areas).Detections;
        if (Quantiles.At(detections, WeakestShare) <= DenseShare * detections.Max())
        {
            return areas;
        }

        // Where even the weakest ions are signal, taking them for noise would make the richest area look the poorest.
        var lowest = areas.Select((area, i) => Weakest(area) * brightness[i]).Min();
        return [.. areas.Select((area, i) => Above(area, ShowsFloor(area) || brightness[i] == 0 ? Weakest(area) : lowest / brightness[i]))];
    }

    private static Area Above(Area area, double floor) => area.WithLevels(level => Math.Max(0, level - (Margin * floor)));

    private static double Weakest(Area area) => Quantiles.At(area.Levels, WeakestShare);

    /// <summary>Ions that hold only noise all lie at one level, far below the strongest.</summary>
    private static bool ShowsFloor(Area area) =>
        Quantiles.At(area.Levels, 3 * WeakestShare) <= Margin * Weakest(area) && area.Levels.Max() > LeastContrast * Weakest(area);
}
