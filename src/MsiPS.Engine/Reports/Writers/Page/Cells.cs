using System.Globalization;
using MsiPS.Engine.Rendering.Images;

namespace MsiPS.Engine.Reports.Writers.Page;

/// <summary>Values as a report shows them. Null and NaN give no text.</summary>
internal static class Cells
{
    private const string Minus = "\u2212";
    private const string Infinity = "\u221E";

    public static string Mz(double? value) => Fixed(value, decimals: 4);

    /// <summary>An ion in a sentence: m/z 798.5410 (PC 34:1).</summary>
    public static string IonPhrase(double mz, string? name) =>
        name is null ? $"m/z {Mz(mz)}" : $"m/z {Mz(mz)} ({name})";

    public static string Whole(long? value) => value?.ToString("N0", CultureInfo.InvariantCulture) ?? "";

    public static string Percent(double? fraction)
    {
        if (fraction is null)
        {
            return "";
        }

        // Whole percents would leave a single digit below 10%, and make "nearly all" read as "all".
        var isSmall = fraction is > 0 and < 0.1;
        var isNearlyAll = fraction is > 0.99 and < 1;
        return Fixed(100 * fraction, decimals: isSmall || isNearlyAll ? 1 : 0) + "%";
    }

    public static string YesNo(bool? value) => value switch
    {
        true => "yes",
        false => "no",
        null => "",
    };

    public static string LowerCase(Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>Three significant digits.</summary>
    public static string Short(double? value) => Format(value, ColorBar.FormatNumber);

    /// <summary>For a number whose meaning, and so whose precision, the report does not know.</summary>
    public static string SixDigits(double value) => Format(value, number => Invariant($"{number:G6}"));

    public static string Fixed(double? value, int decimals) => Format(value, number =>
    {
        // The sign is taken after rounding, since only some editions of .NET write one before a zero.
        var sign = Math.Round(number, decimals) < 0 ? Minus : "";
        return sign + Math.Abs(number).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
    });

    private static string Format(double? value, Func<double, string> formatFinite) => value switch
    {
        null or double.NaN => "",
        double.PositiveInfinity => Infinity,
        double.NegativeInfinity => Minus + Infinity,
        _ => formatFinite(value.Value),
    };
}
