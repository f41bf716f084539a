namespace MsiPS.Engine.Formats.Csv;

/// <summary>The bytes that have a meaning in delimited text.</summary>
internal static class Syntax
{
    public const byte Comma = (byte)',';
    public const byte Semicolon = (byte)';';
    public const byte Tab = (byte)'\t';
    public const byte Bar = (byte)'|';

    /// <summary>As a delimiter, it stands for any run of spaces and tabs.</summary>
    public const byte Space = (byte)' ';

    public const byte Quote = (byte)'"';
    public const byte CommentMark = (byte)'#';
    public const byte LineFeed = (byte)'\n';
    public const byte CarriageReturn = (byte)'\r';

    /// <summary>Of two that split a header into as many columns, the earlier is taken.</summary>
    public static readonly byte[] UsualDelimiters = [Tab, Semicolon, Comma, Bar];

    /// <summary>How often a byte occurs. Polyfill has no such method for .NET Framework's spans.</summary>
    public static int Count(ReadOnlySpan<byte> bytes, byte sought)
    {
        var count = 0;
        foreach (var value in bytes)
        {
            count += value == sought ? 1 : 0;
        }

        return count;
    }

    public static bool StartsAsComment(ReadOnlySpan<byte> line) => line is [CommentMark, ..];

    /// <summary>
    /// Whether a line holds nothing but delimiters, quotes, spaces and control characters, such as DOS's end of file.
    /// </summary>
    public static bool IsBlank(ReadOnlySpan<byte> line, byte delimiter)
    {
        foreach (var value in line)
        {
            if (value > Space && value != delimiter && value != Quote)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A line that starts with # is a comment, unless it has cells: a name may start so too.</summary>
    public static bool HoldsData(ReadOnlySpan<byte> line, byte delimiter)
    {
        if (StartsAsComment(line) && (delimiter == Space || line.IndexOf(delimiter) < 0))
        {
            return false;
        }

        return !IsBlank(line, delimiter);
    }
}
