using System.Globalization;
using System.Text.RegularExpressions;
using SixLabors.Fonts;

namespace MsiPS.Engine.Rendering.Raster;

/// <summary>Measures and draws one line of text in the embedded font, which covers Latin, Greek and Cyrillic.</summary>
internal static class Lettering
{
    private const string Ellipsis = "\u2026";

    private static readonly Lazy<FontFamily> Inter = new(() =>
    {
        using var stream = typeof(Lettering).Assembly.GetManifestResourceStream("Inter.ttf")!;
        return new FontCollection().Add(stream, CultureInfo.InvariantCulture);
    });

    /// <summary>In pixels, for a font size in pixels.</summary>
    public static int Width(string text, int size) =>
        text.Length == 0 ? 0 : (int)Math.Ceiling(TextMeasurer.MeasureAdvance(OneLine(text), Options(size)).Width);

    public static int LineHeight(int size) => size * 4 / 3;

    /// <summary>The text, with its middle left out where it is too wide: names often differ only at their end.</summary>
    public static string Fitted(string text, int size, int width, Func<string, int, int>? measure = null)
    {
        measure ??= Width;
        var fitted = text;
        for (var kept = Math.Min(text.Length - 1, width * 4 / size); kept > 0 && measure(fitted, size) > width; kept -= 1 + (kept / 16))
        {
            fitted = text.Substring(0, (kept + 1) / 2) + Ellipsis + text.Substring(text.Length - (kept / 2));
        }

        return fitted;
    }

    public static void Write(this Canvas canvas, string text, int left, int top, int size, Rgba color)
    {
        var outlines = new GlyphOutlines();
        TextRenderer.RenderTextTo(outlines, OneLine(text), Options(size));
        outlines.Fill(canvas, left, top, color);
    }

    private static TextOptions Options(int size) =>
        new(Inter.Value.CreateFont(size)) { Dpi = 72, KerningMode = KerningMode.None, HintingMode = HintingMode.None };

    private static string OneLine(string text) => Regex.Replace(text, @"[\p{Cc}\p{Zl}\p{Zp}]", " ");
}
