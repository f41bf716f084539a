using System.Collections.Concurrent;
using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>The most room that a text may take, in whichever font the reader's program finds.</summary>
internal static class PlotText
{
    public const string Fonts = "Arial, Helvetica, 'Liberation Sans', sans-serif";

    /// <summary>DejaVu Sans, the usual stand-in on Linux, is this much wider than the embedded font. Arial is narrower.</summary>
    private const double Allowance = 1.08;

    private const int MeasuredSize = 100;
    private const char FirstFullWidth = '\u2E80';

    private static readonly ConcurrentDictionary<char, double> Ems = new();

    public static int Width(string text, int size) => (int)Math.Ceiling(size * text.Sum(letter => Ems.GetOrAdd(letter, Measure)));

    public static string Fitted(string text, int size, int width) => Lettering.Fitted(text, size, width, Width);

    /// <summary>Between two others, since a space alone has no width. Most fonts give all digits the width of a zero.</summary>
    private static double Measure(char letter)
    {
        var width = Lettering.Width($"n{(char.IsDigit(letter) ? '0' : letter)}n", MeasuredSize) - Lettering.Width("nn", MeasuredSize);
        return letter >= FirstFullWidth ? 1 : Allowance * width / MeasuredSize;
    }
}
