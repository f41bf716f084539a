namespace MsiPS.Engine.Spectra;

/// <summary>Finds pixels by their place on the grid, in 12 bytes a pixel however far apart they lie.</summary>
internal sealed class PixelLocator
{
    private readonly PixelPositions positions;
    private readonly GridAxis xAxis;
    private readonly GridAxis yAxis;
    private readonly long[] places;
    private readonly int[] pixels;

    public PixelLocator(PixelPositions positions)
    {
        this.positions = positions;
        xAxis = GridAxis.Measure(positions.X, across: positions.Y);
        yAxis = GridAxis.Measure(positions.Y, across: positions.X);
        pixels = [.. Enumerable.Range(0, positions.Count)];
        places = Array.ConvertAll(pixels, pixel => PlaceBeside(pixel, columns: 0, rows: 0));
        Array.Sort(places, pixels);
    }

    /// <summary>
    /// The pixel so many columns and rows from another, in the same plane; null where none was measured.
    /// </summary>
    public int? PixelBeside(int pixel, int columns, int rows)
    {
        var place = PlaceBeside(pixel, columns, rows);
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

    private long PlaceBeside(int pixel, int columns, int rows) =>
        ((yAxis.IndexOf(positions.Y[pixel]) + rows) << 32) + xAxis.IndexOf(positions.X[pixel]) + columns;
}
