using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>Tells a column of intensities from a label by its name.</summary>
internal static class MzHeaders
{
    /// <summary>An m/z, even with its unit and interval, has fewer characters than this.</summary>
    private const int TooLongForMz = 80;

    /// <summary>Names of a column that holds m/z values.</summary>
    public static readonly string[] MzColumn = ["m/z", "mass", "mz value"];

    private static readonly Regex NameWithMz = new(
        """
        \A (?: (?:m[/._ ]?z|mass) [\s_.:=-]* | X )?                     # mz_, or the X that R puts before a digit
        (?<mz> [0-9]+ (?<fraction>[.,_][0-9]+)? (?:e[-+]?[0-9]+)? )
        (?(fraction) (?:\.[0-9]{1,2})? )                                # R and pandas add .1 to a repeated name
        [\s_]* (?: m/?z | Da | [(\[] (?:m/?z|Da) [)\]] )?               # the unit
        \s* (?: (?:\u00B1|\+/-) .* )? \z                                # SCiLS Lab's interval
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace);

    /// <summary>
    /// The m/z in 100.05, X100.05, mz_100.05, m/z 100,05 or 100.05 m/z ± 10 ppm, or before an ion's name; else null.
    /// </summary>
    public static double? MzIn(string name)
    {
        if (IonHeaders.MzTextIn(name) is { } beforeName)
        {
            return Parse(beforeName);
        }

        if (name.Length >= TooLongForMz)
        {
            return null;
        }

        return Parse(name) ?? Parse(NameWithMz.Match(name).Groups["mz"].Value.Replace('_', '.'));
    }

    private static double? Parse(string text) => text.Length > 0 && CellNumbers.TryMass(text, out var mz) ? mz : null;
}
