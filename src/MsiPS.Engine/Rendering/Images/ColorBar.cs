using System.Globalization;
using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>The colour map, with the real values at its ends and at round numbers between.</summary>
internal sealed record ColorBar(Rgba[] Palette, ValueScale Scale, string Unit) : Legend
{
    private const int ShortestInLines = 6;
    private const int WidthInEms = 6;

    public string LowText => (Scale.IsClipped && Scale.Low < 0 ? "\u2264 " : "") + Number(Scale.Low);

    public string HighText => (Scale.IsClipped ? "\u2265 " : "") + Number(Scale.High);

    /// <summary>Three digits, in the plainest form that is short.</summary>
    public static string Number(double value)
    {
        var size = Math.Abs(value);
        var text = size switch
        {
            0 => "0",
            < 0.001 or >= 1e6 => Invariant($"{size:0.##e0}"),
            < 1000 => Invariant($"{double.Parse(Invariant($"{size:G3}"), CultureInfo.InvariantCulture):0.#####}"),
            _ => Invariant($"{size:F0}"),
        };
        return value < 0 ? "\u2212" + text : text;
    }

    /// <summary>The largest of 1, 2 and 5 times a power of ten that is not above the value.</summary>
    public static double RoundDown(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value / power) switch { >= 5 => 5, >= 2 => 2, _ => 1 };
    }

    public override Canvas Draw(int height, int textSize)
    {
        var line = Lettering.LineHeight(textSize);
        height = Math.Max(height, ShortestInLines * line);
        int top = line + (textSize * 2 / 3), length = height - top - (line / 2), labelLeft = textSize * 8 / 5;
        var ticks = Ticks(length / line).ToList();
        var widest = Math.Max(Lettering.Width(Unit, textSize), labelLeft + ticks.Max(tick => Lettering.Width(tick.Text, textSize)));
        var canvas = new Canvas(Math.Max(widest + 1, WidthInEms * textSize), height, Rgba.White);
        canvas.Write(Unit, 0, 0, textSize, Rgba.FaintInk);
        canvas.Fill(0, top - 1, textSize + 2, length + 2, Rgba.FaintInk);
        for (var y = 0; y < length; y++)
        {
            canvas.Fill(1, top + y, textSize, 1, Palette[(length - 1 - y) * (Palette.Length - 1) / (length - 1)]);
        }

        foreach (var (value, text) in ticks)
        {
            var y = top + (int)Math.Round((1 - Scale.Share(value)) * (length - 1));
            canvas.Fill(textSize + 2, y, textSize / 4, 1, Rgba.FaintInk);
            canvas.Write(text, labelLeft, y - (textSize / 2), textSize, Rgba.Ink);
        }

        return canvas;
    }

    private IEnumerable<(double Value, string Text)> Ticks(int lines)
    {
        var span = Scale.High - Scale.Low;
        var clearance = 1.1 * span / lines;
        var step = RoundDown(Math.Max(span / 3, 3 * clearance));
        yield return (Scale.Low, LowText);
        for (var i = (int)Math.Ceiling((Scale.Low + clearance) / step); i * step < Scale.High - clearance; i++)
        {
            yield return (i * step, Number(i * step));
        }

        yield return (Scale.High, HighText);
    }
}
