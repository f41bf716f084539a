using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS;

/// <summary>Writes values as PowerShell arguments that stay text, whatever they contain.</summary>
internal static class PowerShellText
{
    /// <summary>A single-quoted literal. PowerShell also closes one at a typographic single quote.</summary>
    public static string Quote(string text) => "'" + Regex.Replace(text, "['\u2018\u2019\u201A\u201B]", "$0$0") + "'";

    public static string Argument(object? value) => value switch
    {
        null => "$null",
        bool flag => flag ? "$true" : "$false",
        string text => Quote(text),
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        int or long or float or Enum or MassTolerance => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        IEnumerable items when !items.Cast<object>().Any() => "@()",
        IEnumerable items => string.Join(", ", items.Cast<object>().Select(Argument)),
        _ => Quote(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
