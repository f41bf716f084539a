using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>Cuts a statement into words, numbers, quoted texts and marks, without its comments.</summary>
internal static class SqlTokens
{
    /// <summary>An open quote or comment runs to the end, so no text is scanned twice.</summary>
    private static readonly Regex Token = new(
        """
        (?<comment> --[^\n]* | /\*.*?(\*/|\z) )
        | [xX]?'(?>[^']+|'')*'? | "(?>[^"]+|"")*"? | `(?>[^`]+|``)*`? | \[[^\]]*\]?
        | 0[xX][0-9a-fA-F]+ | ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?
        | [\w$\u0080-\uFFFF]+ | \S
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.ExplicitCapture);

    /// <summary>Quoted texts keep their quotes, so that none passes for a keyword.</summary>
    public static List<string> Split(string sql) =>
    [
        .. Token.Matches(sql).Cast<Match>()
            .Where(match => !match.Groups["comment"].Success)
            .Select(match => match.Value),
    ];

    public static bool Is(this string token, string keyword) =>
        token.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public static string Unquoted(string token)
    {
        if (token.Length < 2 || token[0] is not ('\'' or '"' or '`' or '['))
        {
            return token;
        }

        var inner = token.Substring(1, token.Length - 2);
        var quote = token.Substring(0, 1);
        return quote == "[" ? inner : inner.Replace(quote + quote, quote);
    }
}
