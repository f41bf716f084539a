using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// The positions of a table's pixels. Each method takes a function that says where a pixel stands in the file.
/// </summary>
internal static class PixelPlaces
{
    /// <summary>Names hold positions or spot numbers, as the first does. Without names, pixels are counted.</summary>
    public static PixelPositions FromNames(
        IReadOnlyList<string>? names, int count, string path, Func<int, string> where)
    {
        if (names is null)
        {
            int[] numbers = [.. Enumerable.Range(1, count)];
            return new PixelPositions(numbers, [.. Enumerable.Repeat(1, count)], AreKnown: false);
        }

        var areKnown = PixelNames.PositionIn(names[0]) is not null;
        var x = new int[count];
        var y = new int[count];
        for (var pixel = 0; pixel < count; pixel++)
        {
            var place = areKnown ? PixelNames.PositionIn(names[pixel]) : PlaceOfSpot(names[pixel]);
            if (place is null)
            {
                throw new MsiException(
                    "PositionInvalid",
                    ErrorKind.InvalidData,
                    $"'{path}', {where(pixel)}: {TableRow.Shown(names[pixel])} does not name a pixel "
                    + $"as {TableRow.Shown(names[0])} does. Correct or remove it.");
            }

            x[pixel] = place.Value.X;
            y[pixel] = place.Value.Y;
        }

        return new PixelPositions(x, y, AreKnown: areKnown);
    }

    public static void CheckDistinct(PixelPositions positions, Label? samples, string path, Func<int, string> where)
    {
        var pixelAt = new Dictionary<Place, int>(positions.Count);
        for (var pixel = 0; pixel < positions.Count; pixel++)
        {
            var plane = positions.Z?[pixel] ?? 0;
            var sample = samples?.Codes[pixel] ?? 0;
            var place = new Place(positions.X[pixel], positions.Y[pixel], plane, sample);
            if (pixelAt.TryAdd(place, pixel))
            {
                continue;
            }

            var name = positions.AreKnown
                ? Invariant($"the pixel at x {place.X}, y {place.Y}")
                : Invariant($"spot {place.X}");
            throw new MsiException(
                "PositionRepeated",
                ErrorKind.InvalidData,
                $"'{path}': {where(pixelAt[place])} and {where(pixel)} are both {name}. "
                + "Remove one; if they are of different sections, tell them apart in a column named Sample, or z.");
        }
    }

    /// <summary>Until their positions are known, spots stand in one row, with their numbers as x.</summary>
    private static (int X, int Y)? PlaceOfSpot(string name) => PixelNames.SpotIn(name) is { } spot ? (spot, 1) : null;

    private readonly record struct Place(int X, int Y, int Z, int Sample);
}
