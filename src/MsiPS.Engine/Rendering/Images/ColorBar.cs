using System.Globalization;
using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>The colour map, with the real values at its ends and at round numbers between.</summary>
internal sealed record ColorBar(Rgba[] Palette, ValueScale Scale, string Unit) : Legend
{
    private const string AtMost = "\u2264 ";
    private const string AtLeast = "\u2265 ";
    private const string Minus = "\u2212";

    // Outside this range, a number is shorter with an exponent.
    private const double SmallestPlainNumber = 0.001;
    private const double SmallestLargeNumber = 1e6;

    /// <summary>Beside a flat section, the bar still needs room for its unit and its two ends.</summary>
    private const int ShortestInLines = 6;

    /// <summary>Room for the usual numbers, so that pictures of one section mostly have one width.</summary>
    private const int NarrowestInEms = 6;

    /// <summary>A round number nearer than this to an end would overlap the end's own, and is left out.</summary>
    private const double ClearanceInLines = 1.1;

    // Ticks aim to divide the bar into this many parts, or into fewer where each would have under so many clearances.
    private const int WantedParts = 3;
    private const int LeastClearancesPerPart = 3;

    public string LowText => (Scale.IsClipped && Scale.Low < 0 ? AtMost : "") + FormatNumber(Scale.Low);

    public string HighText => (Scale.IsClipped ? AtLeast : "") + FormatNumber(Scale.High);

    /// <summary>Three significant digits, or a whole number, in the plainest form that is short.</summary>
    public static string FormatNumber(double value)
    {
        var magnitude = Math.Abs(value);
        var text = magnitude switch
        {
            0 => "0",
            < SmallestPlainNumber or >= SmallestLargeNumber => Invariant($"{magnitude:0.##e0}"),
            < 1000 => Invariant($"{ToThreeDigits(magnitude):0.#####}"),
            _ => Invariant($"{magnitude:F0}"),
        };
        return value < 0 ? Minus + text : text;
    }

    /// <summary>The largest of 1, 2 and 5 times a power of ten that is not above the value.</summary>
    public static double RoundDown(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        var leadingDigit = (value / power) switch
        {
            >= 5 => 5,
            >= 2 => 2,
            _ => 1,
        };
        return power * leadingDigit;
    }

    public override Canvas Draw(int height, int textSize)
    {
        var lineHeight = Lettering.LineHeight(textSize);
        height = Math.Max(height, ShortestInLines * lineHeight);

        // The unit stands above the bar, and the number at each end reaches half a line beyond it.
        var barTop = lineHeight + (textSize * 2 / 3);
        var barLength = height - barTop - (lineHeight / 2);
        var numbersLeft = textSize * 8 / 5;

        var ticks = Ticks(barLength / lineHeight).ToList();
        var widestNumber = ticks.Max(tick => Lettering.Width(tick.Text, textSize));
        var neededWidth = Math.Max(Lettering.Width(Unit, textSize), numbersLeft + widestNumber) + 1;
        var canvas = new Canvas(Math.Max(neededWidth, NarrowestInEms * textSize), height, Rgba.White);

        canvas.Write(Unit, 0, 0, textSize, Rgba.FaintInk);
        DrawBar(canvas, barTop, barLength, barWidth: textSize);
        foreach (var (value, text) in ticks)
        {
            var y = barTop + (int)Math.Round((1 - Scale.Share(value)) * (barLength - 1));
            canvas.Fill(left: textSize + 2, top: y, width: textSize / 4, height: 1, Rgba.FaintInk);
            canvas.Write(text, numbersLeft, y - (textSize / 2), textSize, Rgba.Ink);
        }

        return canvas;
    }

    private static double ToThreeDigits(double value) =>
        double.Parse(Invariant($"{value:G3}"), CultureInfo.InvariantCulture);

    /// <summary>The highest value at the top, inside a border of one pixel.</summary>
    private void DrawBar(Canvas canvas, int barTop, int barLength, int barWidth)
    {
        canvas.Fill(0, barTop - 1, barWidth + 2, barLength + 2, Rgba.FaintInk);
        for (var y = 0; y < barLength; y++)
        {
            var level = (barLength - 1 - y) * (Palette.Length - 1) / (barLength - 1);
            canvas.Fill(1, barTop + y, barWidth, 1, Palette[level]);
        }
    }

    private IEnumerable<(double Value, string Text)> Ticks(int barLengthInLines)
    {
        var span = Scale.High - Scale.Low;
        var clearance = ClearanceInLines * span / barLengthInLines;
        var step = RoundDown(Math.Max(span / WantedParts, LeastClearancesPerPart * clearance));

        yield return (Scale.Low, LowText);
        for (var i = (int)Math.Ceiling((Scale.Low + clearance) / step); i * step < Scale.High - clearance; i++)
        {
            yield return (i * step, FormatNumber(i * step));
        }

        yield return (Scale.High, HighText);
    }
}
