using System.Collections.Concurrent;
using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>The most room that a text may take, in whichever font the reader's program finds.</summary>
internal static class PlotText
{
    public const string Fonts = "Arial, Helvetica, 'Liberation Sans', sans-serif";

    /// <summary>
    /// DejaVu Sans, the usual stand-in on Linux, is this much wider than the embedded font. Arial is narrower.
    /// </summary>
    private const double WidestFontFactor = 1.08;

    /// <summary>Widths come in whole pixels, so at this size they are good to a hundredth of an em.</summary>
    private const int MeasuredSize = 100;

    /// <summary>The CJK blocks start here. The embedded font lacks them, and their letters are one em wide.</summary>
    private const char FirstFullWidth = '\u2E80';

    private static readonly ConcurrentDictionary<char, double> EmsOfLetter = new();

    public static int Width(string text, int size)
    {
        var ems = text.Sum(letter => EmsOfLetter.GetOrAdd(letter, MeasureInEms));
        return (int)Math.Ceiling(size * ems);
    }

    public static string Fitted(string text, int size, int width) => Lettering.Fitted(text, size, width, Width);

    private static double MeasureInEms(char letter)
    {
        if (letter >= FirstFullWidth)
        {
            return 1;
        }

        // Most fonts give all digits the width of a zero.
        var measured = char.IsDigit(letter) ? '0' : letter;

        // The letter stands between two others, since a space alone has no width.
        var width = Lettering.Width($"n{measured}n", MeasuredSize) - Lettering.Width("nn", MeasuredSize);
        return WidestFontFactor * width / MeasuredSize;
    }
}
