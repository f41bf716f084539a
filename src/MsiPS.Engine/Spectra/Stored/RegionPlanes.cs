namespace MsiPS.Engine.Spectra.Stored;

/// <summary>
/// Keeps measured areas apart that share positions. They are different places with rasters of their own, or one place
/// that was measured twice, and neither may be summed.
/// </summary>
internal static class RegionPlanes
{
    /// <summary>For each spectrum, the first plane from its own on that has room for its whole area.</summary>
    /// <returns>Null where none has to move.</returns>
    public static int[]? Assign(PixelPositions positions, int[] regions)
    {
        var planes = new int[regions.Length];
        var taken = new HashSet<(int X, int Y, int Plane)>();
        var areas = Enumerable.Range(0, regions.Length).GroupBy(i => (Plane: positions.Z?[i] ?? 1, regions[i]));
        foreach (var area in areas.OrderBy(area => area.Key))
        {
            var plane = area.Key.Plane;
            while (area.Any(i => taken.Contains((positions.X[i], positions.Y[i], plane))))
            {
                plane++;
            }

            foreach (var i in area)
            {
                planes[i] = plane;
                taken.Add((positions.X[i], positions.Y[i], plane));
            }
        }

        return planes.Where((plane, i) => plane != (positions.Z?[i] ?? 1)).Any() ? planes : null;
    }
}
