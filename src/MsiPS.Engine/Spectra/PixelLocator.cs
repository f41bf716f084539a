namespace MsiPS.Engine.Spectra;

/// <summary>Finds pixels by their position, in 12 bytes a pixel however far apart they lie.</summary>
internal sealed class PixelLocator
{
    private readonly PixelPositions positions;
    private readonly long[] places;
    private readonly int[] pixels;

    public PixelLocator(PixelPositions positions)
    {
        this.positions = positions;
        pixels = [.. Enumerable.Range(0, positions.Count)];
        places = Array.ConvertAll(pixels, pixel => PlaceOf(positions.X[pixel], positions.Y[pixel]));
        Array.Sort(places, pixels);
    }

    /// <summary>
    /// The pixel so many columns and rows from another, in the same plane; null where none was measured.
    /// </summary>
    public int? PixelBeside(int pixel, int columns, int rows)
    {
        var place = PlaceOf((long)positions.X[pixel] + columns, (long)positions.Y[pixel] + rows);
        var found = Array.BinarySearch(places, place);
        if (found < 0)
        {
            return null;
        }

        // Each plane may have a pixel at this place.
        while (found > 0 && places[found - 1] == place)
        {
            found--;
        }

        for (; found < places.Length && places[found] == place; found++)
        {
            if (positions.Z?[pixels[found]] == positions.Z?[pixel])
            {
                return pixels[found];
            }
        }

        return null;
    }

    private static long PlaceOf(long x, long y) => (y << 32) + x;
}
