using System.Text;
using System.Xml;

namespace MsiPS.Engine.Rendering;

/// <summary>Keeps a user's text text in HTML and SVG.</summary>
internal static class Markup
{
    /// <summary>Safe in an element and in a quoted attribute. A character that XML forbids becomes U+FFFD.</summary>
    public static string Text(string text)
    {
        var safe = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            _ = text[i] switch
            {
                '&' => safe.Append("&amp;"),
                '<' => safe.Append("&lt;"),
                '>' => safe.Append("&gt;"),
                '"' => safe.Append("&quot;"),
                _ when char.IsSurrogatePair(text, i) => safe.Append(text, i++, 2),
                var other => safe.Append(XmlConvert.IsXmlChar(other) ? other : '\uFFFD'),
            };
        }

        return safe.ToString();
    }
}
