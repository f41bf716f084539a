using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>A user's text in a cell: never a formula to a spreadsheet (OWASP, "CSV Injection"), and the same text when it is read back.</summary>
internal static class CellText
{
    private static readonly Regex Formula = new(@"\A['\s]*[-=+@\t\r\uFF1D\uFF0B\uFF0D\uFF20]", RegexOptions.CultureInvariant);
    private static readonly Regex Number = new(@"\A[-+][0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?\z", RegexOptions.CultureInvariant);

    /// <summary>What R, pandas and Excel write, without quotes, for no value.</summary>
    public static bool MeansNone(string text) => text is "NA" or "NaN" or "nan" or "#N/A" or "<NA>";

    public static string Written(string text)
    {
        var cell = LooksLikeFormula(text) ? "'" + text : text;
        var needsQuotes = cell.Length > 0 && (cell.Any(IsSyntax) || IsPadding(cell[0]) || IsPadding(cell[cell.Length - 1]) || MeansNone(cell));
        return needsQuotes ? "\"" + cell.Replace("\"", "\"\"") + "\"" : cell;
    }

    public static string Unguarded(string cell) =>
        cell.Length > 1 && cell[0] == '\'' && LooksLikeFormula(cell.Substring(1)) ? cell.Substring(1) : cell;

    private static bool IsSyntax(char value) => value is ',' or ';' or '\t' or '|' or '"' or '\r' or '\n' or '#';

    private static bool IsPadding(char value) => value <= ' ' || char.IsWhiteSpace(value);

    private static bool LooksLikeFormula(string text) =>
        text.Length > 0 && !char.IsLetterOrDigit(text[0]) && Formula.IsMatch(text) && !Number.IsMatch(text);
}
