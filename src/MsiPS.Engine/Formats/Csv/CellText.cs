using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// A user's text in a cell: never a formula to a spreadsheet (OWASP, "CSV Injection"), and the same text when it is
/// read back. CsvHelper's own guard cannot be undone on reading, since it writes =1 and '=1 alike.
/// </summary>
internal static class CellText
{
    private const char Apostrophe = '\'';

    /// <summary>What starts a formula, also in full width, and also behind spaces or an earlier guard.</summary>
    private static readonly Regex FormulaStart =
        new(@"\A['\s]*[-=+@\t\r\uFF1D\uFF0B\uFF0D\uFF20]", RegexOptions.CultureInvariant);

    private static readonly Regex SignedNumber =
        new(@"\A[-+][0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?\z", RegexOptions.CultureInvariant);

    /// <summary>What a reader that guesses the layout could take for a delimiter or a comment.</summary>
    private static readonly char[] MisleadingCharacters = [';', '\t', '|', '#'];

    /// <summary>What R, pandas and Excel write, without quotes, for no value.</summary>
    public static bool MeansNone(string text) => text is "NA" or "NaN" or "nan" or "#N/A" or "<NA>";

    /// <summary>The text, with an apostrophe in front where a spreadsheet would run it.</summary>
    public static string Guarded(string text) => LooksLikeFormula(text) ? Apostrophe + text : text;

    public static string Unguarded(string cell)
    {
        var isGuarded = cell.Length > 1 && cell[0] == Apostrophe && LooksLikeFormula(cell.Substring(1));
        return isGuarded ? cell.Substring(1) : cell;
    }

    /// <summary>Whether a cell needs quotes to read back the same, beyond those that RFC 4180 asks for.</summary>
    public static bool NeedsExtraQuotes(string cell)
    {
        if (cell.Length == 0)
        {
            return false;
        }

        var isPadded = IsPadding(cell[0]) || IsPadding(cell[cell.Length - 1]);
        return isPadded || MeansNone(cell) || cell.IndexOfAny(MisleadingCharacters) >= 0;
    }

    private static bool IsPadding(char character) => character <= ' ' || char.IsWhiteSpace(character);

    private static bool LooksLikeFormula(string text)
    {
        if (text.Length == 0 || char.IsLetterOrDigit(text[0]))
        {
            return false;
        }

        return FormulaStart.IsMatch(text) && !SignedNumber.IsMatch(text);
    }
}
