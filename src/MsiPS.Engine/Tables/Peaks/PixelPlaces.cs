using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>The positions of a table's pixels. Each method takes a function that says where a pixel stands in the file.</summary>
internal static class PixelPlaces
{
    /// <summary>Names hold positions or spot numbers, as the first does. Without names the pixels are counted.</summary>
    public static PixelPositions FromNames(IReadOnlyList<string>? names, int count, string path, Func<int, string> where)
    {
        var areKnown = names is not null && PixelNames.PositionIn(names[0]) is not null;
        var (x, y) = (new int[count], new int[count]);
        for (var pixel = 0; pixel < count; pixel++)
        {
            (x[pixel], y[pixel]) = names is null ? (pixel + 1, 1)
                : areKnown && PixelNames.PositionIn(names[pixel]) is { } position ? position
                : !areKnown && PixelNames.SpotIn(names[pixel]) is { } spot ? (spot, 1)
                : throw new MsiException(
                    "PositionInvalid",
                    ErrorKind.InvalidData,
                    $"'{path}', {where(pixel)}: {TableRow.Shown(names[pixel])} does not name a pixel as {TableRow.Shown(names[0])} does. "
                    + "Correct or remove it.");
        }

        return new(x, y, AreKnown: areKnown);
    }

    public static void CheckDistinct(PixelPositions positions, Label? samples, string path, Func<int, string> where)
    {
        var seen = new Dictionary<(int, int, int, int), int>(positions.Count);
        for (var pixel = 0; pixel < positions.Count; pixel++)
        {
            var key = (X: positions.X[pixel], Y: positions.Y[pixel], positions.Z?[pixel] ?? 0, samples?.Codes[pixel] ?? 0);
            if (!seen.TryAdd(key, pixel))
            {
                throw new MsiException(
                    "PositionRepeated",
                    ErrorKind.InvalidData,
                    $"'{path}': {where(seen[key])} and {where(pixel)} are both "
                    + (positions.AreKnown ? Invariant($"the pixel at x {key.X}, y {key.Y}. ") : Invariant($"spot {key.X}. "))
                    + "Remove one; if they are of different sections, tell them apart in a column named Sample, or z.");
            }
        }
    }
}
