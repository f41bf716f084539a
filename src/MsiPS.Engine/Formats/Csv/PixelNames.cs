using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>How tables name a pixel's position: in columns, or inside one name.</summary>
internal static class PixelNames
{
    private static readonly string[] AxisWords = ["pos", "position", "coord", "coordinate", "pixel", "index"];

    public static readonly string[] X = Axis("x"), Y = Axis("y"), Z = Axis("z");

    /// <summary>Bruker's R00X024Y005, and METASPACE's x24_y5.</summary>
    private static readonly Regex Placed = new(
        @"\A(?:(?:[0-9]+_)?R[0-9]+)?X(-?[0-9]{1,9})_?Y(-?[0-9]{1,9})\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>SCiLS Lab's Spot 1, also as R mends it.</summary>
    private static readonly Regex Numbered = new(@"\ASpot[\s._]*([0-9]{1,9})\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public static bool HasPositions(this TableHeader header) => header.Has(X) && header.Has(Y);

    public static (int X, int Y)? PositionIn(string name) =>
        Placed.Match(name) is { Success: true } match ? (Integer(match.Groups[1]), Integer(match.Groups[2])) : null;

    public static int? SpotIn(string name) => Numbered.Match(name) is { Success: true } match ? Integer(match.Groups[1]) : null;

    public static bool IsPixel(string name) => PositionIn(name) is not null || SpotIn(name) is not null;

    /// <summary>A coordinate, which every row must have.</summary>
    public static double Coordinate(this TableRow row, int column) => row.Number(column) is { } value && Math.Abs(value) <= int.MaxValue
        ? value
        : throw row.Error(
            "PositionInvalid", Invariant($"{TableRow.Shown(row[column])} in column {column + 1} is no position. Give one, or remove the row."));

    private static int Integer(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static string[] Axis(string name) => [name, .. AxisWords.SelectMany(word => new[] { name + word, word + name })];
}
