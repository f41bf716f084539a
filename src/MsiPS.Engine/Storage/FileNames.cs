using System.Text;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Storage;

/// <summary>
/// Turns a user's text into file names that are valid on Windows, and different for different texts. One object serves
/// one folder.
/// </summary>
internal sealed class FileNames
{
    /// <summary>
    /// In UTF-8. File systems allow 255 bytes for a name and Windows 260 characters for a path, so this leaves room for
    /// a suffix and the folders.
    /// </summary>
    private const int LongestStemBytes = 120;

    private const string ForbiddenCharacter = @"[<>:""/\\|?*\p{Cc}]";

    /// <summary>Windows takes these for devices, whatever extension follows.</summary>
    private const string DeviceName = @"^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9\u00B9\u00B2\u00B3]) *(\.|$)";

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A name without an extension that holds no separator, and is no device such as CON.</summary>
    public static string Safe(string text)
    {
        var allowed = Regex.Replace(text, ForbiddenCharacter, "_");
        var name = Shorten(allowed).Trim(' ', '.');
        var isDevice = Regex.IsMatch(name, DeviceName, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return isDevice || name.Length == 0 ? "_" + name : name;
    }

    /// <summary>
    /// A safe name that this object has not given before, in any letter case. The extension starts with its dot.
    /// </summary>
    public string Unique(string text, string extension)
    {
        var stem = Safe(text);
        var name = stem + extension;
        for (var number = 2; !taken.Add(name); number++)
        {
            name = Invariant($"{stem}-{number}{extension}");
        }

        return name;
    }

    /// <summary>The longest start of a text that fits and does not end in half a character.</summary>
    private static string Shorten(string text)
    {
        for (var length = Math.Min(text.Length, LongestStemBytes); length > 0; length--)
        {
            var start = text.Substring(0, length);
            var fits = Encoding.UTF8.GetByteCount(start) <= LongestStemBytes;
            if (fits && !char.IsHighSurrogate(start[length - 1]))
            {
                return start;
            }
        }

        return "";
    }
}
