using System.Globalization;

namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>
/// The constant after DEFAULT. It matters only for a column that was added to a table with rows, and SQLite allows no
/// expression there.
/// </summary>
internal static class DefaultValue
{
    /// <summary>Below this, a float64 holds every whole number.</summary>
    private const double ExactWholeNumbers = 1L << 53;

    public static object? Parse(IEnumerable<string> tokens, Affinity affinity)
    {
        var start = tokens.Where(token => token is not ("(" or "+")).Take(2).ToList();
        var literal = start is ["-", var magnitude] ? "-" + magnitude : start.FirstOrDefault();
        if (literal is null || literal.Is("NULL"))
        {
            return null;
        }

        if (literal.Is("TRUE") || literal.Is("FALSE"))
        {
            return literal.Is("TRUE") ? 1L : 0L;
        }

        if (literal is ['x' or 'X', '\'', ..])
        {
            return Blob(SqlTokens.Unquoted(literal.Substring(1)));
        }

        var text = SqlTokens.Unquoted(literal);
        var staysText = affinity == Affinity.Text || (affinity == Affinity.None && text != literal);
        return staysText ? text : Number(text) ?? text;
    }

    private static object? Number(string text)
    {
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real))
        {
            return null;
        }

        var isWhole = real == Math.Floor(real) && Math.Abs(real) < ExactWholeNumbers;
        return isWhole ? (long)real : (object)real;
    }

    private static byte[]? Blob(string digits)
    {
        if (digits.Length % 2 != 0 || !digits.All(Uri.IsHexDigit))
        {
            return null;
        }

        return [.. Enumerable.Range(0, digits.Length / 2).Select(i => Convert.ToByte(digits.Substring(2 * i, 2), 16))];
    }
}
