using System.Text;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Storage;

/// <summary>Turns a user's text into file names that are valid on Windows, and different for different texts. One serves one folder.</summary>
internal sealed class FileNames
{
    private const int LongestStemBytes = 120;

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A name without an extension that holds no separator, and is no device such as CON.</summary>
    public static string Safe(string text)
    {
        var name = Regex.Replace(text, @"[<>:""/\\|?*\p{Cc}]", "_");
        name = name.Substring(0, Math.Min(name.Length, LongestStemBytes));
        while (name.Length > 0 && (Encoding.UTF8.GetByteCount(name) > LongestStemBytes || char.IsHighSurrogate(name[name.Length - 1])))
        {
            name = name.Substring(0, name.Length - 1);
        }

        name = name.Trim(' ', '.');
        var isDevice = Regex.IsMatch(
            name,
            @"^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9\u00B9\u00B2\u00B3]) *(\.|$)",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return isDevice || name.Length == 0 ? "_" + name : name;
    }

    /// <summary>A safe name that this object has not given before, in any letter case. The extension starts with its dot.</summary>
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
}
