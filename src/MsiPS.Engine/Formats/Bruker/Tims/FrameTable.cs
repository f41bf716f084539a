using MsiPS.Engine.Formats.Sqlite;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>Reads the table Frames, and refuses values that no instrument writes.</summary>
internal static class FrameTable
{
    /// <summary>As for imzML. Each takes about 150 bytes.</summary>
    private const int MostFrames = 20_000_000;

    /// <summary>Ten times the points of a very full frame. Decoded they take 320 MB.</summary>
    private const int MostPeaks = 20_000_000;

    /// <summary>A ramp has a few thousand at most.</summary>
    private const int MostScans = 100_000;

    private static readonly string[] Needed = ["Id", "Polarity", "MsMsType", "TimsId", "NumPeaks", "MzCalibration"];
    private static readonly string[] Optional = ["T1", "T2", "SummedIntensities", "MaxIntensity"];
    private static readonly string[] OfMobility = ["NumScans", "AccumulationTime"];

    /// <summary>In the stored order, which is that of their ids.</summary>
    public static Frame[] Read(SqliteFile database, TimsKind kind)
    {
        var table = database.Require("Frames").Require(Needed).Require(kind.HasMobility ? OfMobility : []);
        var frames = new List<Frame>();
        foreach (var row in table.Read([.. Needed, .. Optional, .. OfMobility]))
        {
            if (frames.Count == MostFrames)
            {
                throw database.Damaged(Invariant($"it lists over {MostFrames:N0} frames"));
            }

            frames.Add(FromRow(row, kind, database));
        }

        return [.. frames];
    }

    private static Frame FromRow(object?[] row, TimsKind kind, SqliteFile database)
    {
        var id = Cell.Whole(row[0]) ?? throw database.Damaged("a frame has an impossible Id");
        MsiException Impossible(string column) =>
            database.Damaged(Invariant($"frame {id} has an impossible {column}"));

        int Count(object? value, string column, int most) => Cell.Whole(value ?? 0L) switch
        {
            { } count and >= 0 when count <= most => count,
            _ => throw Impossible(column),
        };

        var frame = new Frame
        {
            Id = id,
            Polarity = Cell.Sign(row[1]),
            MsMsType = Cell.Whole(row[2]) ?? throw Impossible("MsMsType"),
            Offset = row[3] switch
            {
                null => null,
                long offset and >= 0 => offset,
                _ => throw Impossible("TimsId"),
            },
            PeakCount = Count(row[4], "NumPeaks", MostPeaks),
            Calibration = Cell.Whole(row[5]) ?? throw Impossible("MzCalibration"),
            T1 = Cell.Real(row[6]) ?? double.NaN,
            T2 = Cell.Real(row[7]) ?? double.NaN,
            StoredSum = Cell.Real(row[8]) ?? double.NaN,
            StoredMaximum = Cell.Real(row[9]) ?? double.NaN,
            ScanCount = Count(row[10], "NumScans", MostScans),
            AccumulationMs = Cell.Real(row[11]) ?? 0,
        };
        if (kind.HasMobility && frame is { PeakCount: > 0, AccumulationMs: <= 0 })
        {
            throw Impossible("AccumulationTime");
        }

        return frame;
    }
}
