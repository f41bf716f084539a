using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>How tables name a pixel's position: in columns, or inside one name.</summary>
internal static class PixelNames
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly string[] AxisWords = ["pos", "position", "coord", "coordinate", "pixel", "index"];

    public static readonly string[] X = NamesOfAxis("x");
    public static readonly string[] Y = NamesOfAxis("y");
    public static readonly string[] Z = NamesOfAxis("z");

    /// <summary>Bruker's R00X024Y005, and METASPACE's x24_y5.</summary>
    private static readonly Regex NameWithPosition =
        new(@"\A(?:(?:[0-9]+_)?R[0-9]+)?X(?<x>-?[0-9]{1,9})_?Y(?<y>-?[0-9]{1,9})\z", AnyCase);

    /// <summary>SCiLS Lab's "Spot 1", also as R spells it in a column name: "Spot.1".</summary>
    private static readonly Regex NameWithNumber = new(@"\ASpot[\s._]*(?<spot>[0-9]{1,9})\z", AnyCase);

    public static bool HasPositions(this TableHeader header) => header.Has(X) && header.Has(Y);

    public static (int X, int Y)? PositionIn(string name)
    {
        var match = NameWithPosition.Match(name);
        return match.Success ? (ParseInteger(match.Groups["x"]), ParseInteger(match.Groups["y"])) : null;
    }

    public static int? SpotIn(string name)
    {
        var match = NameWithNumber.Match(name);
        return match.Success ? ParseInteger(match.Groups["spot"]) : null;
    }

    public static bool IsPixel(string name) => PositionIn(name) is not null || SpotIn(name) is not null;

    /// <summary>A coordinate, which every row must have.</summary>
    public static double Coordinate(this TableRow row, int column)
    {
        if (row.Number(column) is { } value && Math.Abs(value) <= int.MaxValue)
        {
            return value;
        }

        throw row.CellError(column, "PositionInvalid", "is no position. Give one, or remove the row.");
    }

    private static int ParseInteger(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static string[] NamesOfAxis(string axis) =>
        [axis, .. AxisWords.SelectMany(word => new[] { axis + word, word + axis })];
}
