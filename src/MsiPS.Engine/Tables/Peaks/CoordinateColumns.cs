using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>Collects the columns x, y and perhaps z of a peak table, and makes positions of them.</summary>
internal sealed class CoordinateColumns(Table table, int pixelCount)
{
    private readonly int xColumn = table.Header.Find(PixelNames.X);
    private readonly int yColumn = table.Header.Find(PixelNames.Y);
    private readonly int zColumn = table.Header.Find(PixelNames.Z);
    private readonly List<double> x = new(pixelCount);
    private readonly List<double> y = new(pixelCount);
    private readonly List<double> z = [];

    public bool Includes(int column) => column == xColumn || column == yColumn || column == zColumn;

    public void Add(TableRow row)
    {
        x.Add(row.Coordinate(xColumn));
        y.Add(row.Coordinate(yColumn));
        if (zColumn >= 0)
        {
            z.Add(row.Cell(zColumn).IsEmpty ? 0 : row.Coordinate(zColumn));
        }
    }

    /// <summary>Whole numbers stay as they are. Others, and all of Waters', are stage coordinates.</summary>
    public PixelPositions ToPositions(Work work)
    {
        var isWaters = table.Header.IsImplied;
        if (AreWhole(x) && AreWhole(y) && !isWaters)
        {
            return new PixelPositions(ToIntegers(x), ToIntegers(y), Planes());
        }

        var raster = Raster.FromStage([.. x], [.. y], table.Path);
        if (!isWaters)
        {
            work.Warn(
                "PositionsFractional",
                $"'{table.Path}' has fractional positions. "
                + Invariant($"They became columns and rows from 1, in steps of {raster.StepX ?? raster.StepY:G6}."));
        }

        return raster.Positions with { Z = Planes() };
    }

    private static bool AreWhole(List<double> values) => values.TrueForAll(value => value % 1 == 0);

    private static int[] ToIntegers(List<double> values) => [.. values.Select(value => (int)value)];

    /// <summary>Null for a single plane. Fractional depths are numbered from 1, in their order.</summary>
    private int[]? Planes()
    {
        var depths = z.Distinct().OrderBy(depth => depth).ToList();
        if (depths.Count < 2)
        {
            return null;
        }

        return AreWhole(z) ? ToIntegers(z) : [.. z.Select(depth => 1 + depths.BinarySearch(depth))];
    }
}
