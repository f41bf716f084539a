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
        var match = Regex.Match(plain, @"^[+-]?[0-9]*(?:\.(?<fraction>[0-9]*))?(?:[eE](?<power>[+-]?[0-9]{1,2}))?$");
        var isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!match.Success || !isNumber || double.IsInfinity(value))
        {
            return false;
        }

        var power = match.Groups["power"];
        var exponent = power.Success ? int.Parse(power.Value, CultureInfo.InvariantCulture) : 0;
        number = new TypedNumber(value, Math.Max(0, match.Groups["fraction"].Length - exponent));
        return true;
    }
}
