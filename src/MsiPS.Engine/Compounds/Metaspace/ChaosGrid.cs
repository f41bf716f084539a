namespace MsiPS.Engine.Compounds.Metaspace;

/// <summary>The pixels on their bounding rectangle. Samples and planes lie below each other, well apart.</summary>
/// <param name="Width">In cells.</param>
/// <param name="Height">In cells.</param>
/// <param name="CellOfPixel">Row by row.</param>
internal sealed record ChaosGrid(int Width, int Height, int[] CellOfPixel)
{
    /// <summary>Closing an image joins nothing across so many cells, so wider gaps are cut down to it.</summary>
    private const int WidestStep = 6;

    /// <summary>Scattered spots can span far more cells than memory holds, and make no image.</summary>
    private const long MostCells = 20_000_000;

    /// <summary>Null where the pixels make no image.</summary>
    public static ChaosGrid? Lay(PeakMatrix matrix)
    {
        var positions = matrix.Data.Positions;
        if (!positions.AreKnown)
        {
            return null;
        }

        var columns = new int[positions.Count];
        var rows = new int[positions.Count];
        var height = 0;
        var planes = Enumerable.Range(0, positions.Count)
            .GroupBy(pixel => (matrix.Samples?.Codes[pixel], positions.Z?[pixel]));
        foreach (var plane in planes)
        {
            Place(plane, positions.X, start: 0, columns);
            height = Place(plane, positions.Y, start: height == 0 ? 0 : height + WidestStep, rows);
        }

        var width = columns.Max() + 1;
        return (long)width * height > MostCells
            ? null
            : new ChaosGrid(width, height, [.. rows.Select((row, pixel) => (row * width) + columns[pixel])]);
    }

    /// <summary>Gives each pixel its place along one axis, and returns the first place beyond them.</summary>
    private static int Place(IEnumerable<int> pixels, int[] coordinates, int start, int[] places)
    {
        var place = start;
        long? previous = null;
        foreach (var pixel in pixels.OrderBy(pixel => coordinates[pixel]))
        {
            place += (int)Math.Min(WidestStep, coordinates[pixel] - previous ?? 0);
            places[pixel] = place;
            previous = coordinates[pixel];
        }

        return place + 1;
    }
}
