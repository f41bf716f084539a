using System.Text;
using System.Xml;

namespace MsiPS.Engine.Rendering;

/// <summary>Escapes a user's text for HTML and SVG.</summary>
internal static class Markup
{
    private const char ReplacementCharacter = '\uFFFD';

    /// <summary>Safe in an element and in a quoted attribute. A character that XML forbids becomes U+FFFD.</summary>
    public static string Text(string text)
    {
        var safe = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                safe.Append(text, i, 2);
                i++;
            }
            else if (EntityFor(text[i]) is { } entity)
            {
                safe.Append(entity);
            }
            else
            {
                safe.Append(XmlConvert.IsXmlChar(text[i]) ? text[i] : ReplacementCharacter);
            }
        }

        return safe.ToString();
    }

    private static string? EntityFor(char character) => character switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        _ => null,
    };
}
