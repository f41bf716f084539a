using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS;

/// <summary>A number as a person typed it into a parameter, with a decimal point or comma.</summary>
/// <param name="Value">The number.</param>
/// <param name="Decimals">The place of the last digit typed: 2 for 798.50.</param>
internal readonly record struct TypedNumber(double Value, int Decimals)
{
    public static bool TryParse(string text, out TypedNumber number)
    {
        number = default;
        var plain = text.Trim().Replace(',', '.');
        var match = Regex.Match(plain, @"^[+-]?[0-9]*(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]{1,2}))?$");
        if (!match.Success || !double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || double.IsInfinity(value))
        {
            return false;
        }

        var exponent = match.Groups[2].Success ? int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) : 0;
        number = new TypedNumber(value, Math.Max(0, match.Groups[1].Length - exponent));
        return true;
    }
}
