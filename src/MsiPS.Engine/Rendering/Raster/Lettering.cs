using System.Globalization;
using System.Text.RegularExpressions;
using SixLabors.Fonts;

namespace MsiPS.Engine.Rendering.Raster;

/// <summary>
/// Measures and draws one line of text in the embedded font, which covers Latin, Greek and Cyrillic. Sizes and widths
/// are in pixels.
/// </summary>
internal static class Lettering
{
    private const string Ellipsis = "\u2026";

    /// <summary>At this resolution a point is a pixel.</summary>
    private const int Dpi = 72;

    /// <summary>Narrow letters are about a quarter of an em wide, which bounds how many can fit.</summary>
    private const int MostLettersPerEm = 4;

    /// <summary>Each try drops a letter and one in this many of the rest, so a long text needs few tries.</summary>
    private const int ShorteningDivisor = 16;

    private static readonly Lazy<FontFamily> Inter = new(() =>
    {
        using var stream = typeof(Lettering).Assembly.GetManifestResourceStream("Inter.ttf")!;
        return new FontCollection().Add(stream, CultureInfo.InvariantCulture);
    });

    public static int Width(string text, int size) =>
        text.Length == 0 ? 0 : (int)Math.Ceiling(TextMeasurer.MeasureAdvance(OneLine(text), Options(size)).Width);

    public static int LineHeight(int size) => size * 4 / 3;

    /// <summary>
    /// The text, without its middle where it is too wide: names often differ only at their end. One with isomers loses
    /// its end, since the likeliest comes first.
    /// </summary>
    public static string Fitted(string text, int size, int width, Func<string, int, int>? measure = null)
    {
        measure ??= Width;
        var fitted = text;
        var keptLetters = Math.Min(text.Length - 1, width * MostLettersPerEm / size);
        while (keptLetters > 0 && measure(fitted, size) > width)
        {
            var tailLetters = text.Contains(Label.IsomerSeparator) ? 0 : keptLetters / 2;
            var head = text.Substring(0, keptLetters - tailLetters);
            var tail = text.Substring(text.Length - tailLetters);
            fitted = head + Ellipsis + tail;
            keptLetters -= 1 + (keptLetters / ShorteningDivisor);
        }

        return fitted;
    }

    public static void Write(this Canvas canvas, string text, int left, int top, int size, Rgba color)
    {
        var outlines = new GlyphOutlines();
        TextRenderer.RenderTextTo(outlines, OneLine(text), Options(size));
        OutlineFill.Draw(canvas, outlines.Edges, left, top, color);
    }

    private static TextOptions Options(int size) =>
        new(Inter.Value.CreateFont(size)) { Dpi = Dpi, KerningMode = KerningMode.None, HintingMode = HintingMode.None };

    /// <summary>Control characters and line or paragraph separators become spaces.</summary>
    private static string OneLine(string text) => Regex.Replace(text, @"[\p{Cc}\p{Zl}\p{Zp}]", " ");
}
