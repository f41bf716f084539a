using System.Globalization;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Rendering.Images;

namespace MsiPS.Engine.Reports.Page;

/// <summary>Numbers as a report shows them. Null and NaN give no text.</summary>
internal static class Cells
{
    public static string Mz(double? value) => Fixed(value, 4);

    public static string Whole(long? value) => value?.ToString("N0", CultureInfo.InvariantCulture) ?? "";

    public static string Percent(double? share) =>
        share is { } value ? Fixed(100 * value, value is > 0 and < 0.1 or > 0.99 and < 1 ? 1 : 0) + "%" : "";

    public static string YesNo(bool? value) => value switch { true => "yes", false => "no", _ => "" };

    /// <summary>Three digits.</summary>
    public static string Short(double? value) => Finite(value, ColorBar.Number);

    /// <summary>Rounds first, since only some editions of .NET write a sign before a zero.</summary>
    public static string Fixed(double? value, int decimals) => Finite(value, number =>
        (Math.Round(number, decimals) < 0 ? "\u2212" : "")
            + Math.Abs(number).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture));

    /// <summary>A property of a row that the report knows nothing about.</summary>
    public static string Any(string name, object? value) => value switch
    {
        double number when name.EndsWith("Mz", StringComparison.Ordinal) => Mz(number),
        double or float => Finite(Convert.ToDouble(value, CultureInfo.InvariantCulture), number => Invariant($"{number:G6}")),
        _ => RowTable.Text(value),
    };

    private static string Finite(double? value, Func<double, string> format) => value switch
    {
        null or double.NaN => "",
        double.PositiveInfinity => "\u221E",
        double.NegativeInfinity => "\u2212\u221E",
        _ => format(value.Value),
    };
}
