using MsiPS.Engine.Formats.Sqlite;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>A row of the table MaldiFrameInfo: where a frame was recorded.</summary>
/// <param name="X">The column in its region's raster.</param>
/// <param name="Y">The row.</param>
/// <param name="Chip">Of a target that has several.</param>
/// <param name="Region">The measured area; null where none is stored.</param>
/// <param name="StageX">In µm; NaN where it is not stored.</param>
/// <param name="StageY">Likewise.</param>
internal readonly record struct Spot(int X, int Y, int Chip, int? Region, double StageX, double StageY)
{
    /// <summary>The spots of one area lie on one raster.</summary>
    public (int Chip, int? Region) Area => (Chip, Region);

    /// <summary>The spot of each frame; null for a frame that has none.</summary>
    public static Spot?[] Read(SqliteFile database, Frame[] frames, Work work)
    {
        var spots = new Spot?[frames.Length];
        if (database.Find("MaldiFrameInfo") is not { } table)
        {
            return spots;
        }

        var indexOfId = new Dictionary<int, int>(frames.Length);
        for (var index = 0; index < frames.Length; index++)
        {
            indexOfId[frames[index].Id] = index;
        }

        var rows = table.Require("Frame")
            .Read("Frame", "XIndexPos", "YIndexPos", "Chip", "RegionNumber", "MotorPositionX", "MotorPositionY");
        foreach (var row in rows)
        {
            if (Cell.Whole(row[0]) is { } id && indexOfId.TryGetValue(id, out var index))
            {
                spots[index] = FromRow(row);
            }
            else
            {
                work.Warn(
                    "FramesMissing",
                    $"'{database.Path}' lists positions for which it has no frame, so a part of the image is missing. "
                    + "Copy the folder again, unless its run was aborted.");
            }
        }

        return spots;
    }

    /// <summary>In µm on the stage; NaN where that is unknown.</summary>
    public double DistanceTo(Spot other) =>
        Math.Sqrt(Math.Pow(StageX - other.StageX, 2) + Math.Pow(StageY - other.StageY, 2));

    private static Spot? FromRow(object?[] row)
    {
        if (Cell.Whole(row[1]) is not { } x || Cell.Whole(row[2]) is not { } y)
        {
            return null;
        }

        var stageX = Cell.Real(row[5]) ?? double.NaN;
        var stageY = Cell.Real(row[6]) ?? double.NaN;
        return new Spot(x, y, Cell.Whole(row[3]) ?? 0, Cell.Whole(row[4]), stageX, stageY);
    }
}
