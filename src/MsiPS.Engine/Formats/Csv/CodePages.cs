using System.Globalization;
using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Text encodings by name or number, on both editions.</summary>
internal static class CodePages
{
    static CodePages() => CodePageSupport.Register();

    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>Takes 1250, windows-1250 or shift_jis, and the names that PowerShell's own cmdlets use.</summary>
    public static Encoding Named(string name)
    {
        try
        {
            return Find(name);
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            throw new MsiException(
                "EncodingUnknown",
                ErrorKind.InvalidArgument,
                $"'{name}' is no encoding. Give a name or a code page, such as utf8, windows-1250 or 932.");
        }
    }

    private static Encoding Find(string name)
    {
        if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return Encoding.GetEncoding(number);
        }

        return name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => Encoding.UTF8,
            "UTF32" => Encoding.UTF32,
            "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
            "ANSI" or "DEFAULT" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
            "OEM" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
            _ => Encoding.GetEncoding(name),
        };
    }
}
