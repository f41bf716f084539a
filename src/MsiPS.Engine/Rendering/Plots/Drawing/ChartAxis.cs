using MsiPS.Engine.Rendering.Raster;
using OxyPlot;
using OxyPlot.Axes;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>An axis, which always reaches over all the values that are drawn on it.</summary>
internal sealed record ChartAxis(string Title)
{
    /// <summary>Values that the axis covers even where no mark has them.</summary>
    public double[] Covers { get; init; } = [];

    /// <summary>Room beyond the outermost values, as a share of their span. An axis that starts at zero has none below.</summary>
    public double Padding { get; init; } = 0.04;

    /// <summary>Names for the values 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>Shows values below zero without their sign, for a spectrum that is mirrored.</summary>
    public bool IsMirrored { get; init; }

    /// <summary>Marks stand on zero, so the axis has no room below it unless they need it.</summary>
    public bool RestsOnZero { get; init; }

    /// <summary>An intensity axis, with room for labels above the peaks.</summary>
    public static ChartAxis Upright(string title) => new(title) { Covers = [0], RestsOnZero = true, Padding = 0.1 };

    /// <summary>From 0 to 1.</summary>
    public static ChartAxis Unit(string title) => new(title) { Covers = [0, 1] };

    public (double Low, double High) Range(IEnumerable<double> values)
    {
        if (Names is not null)
        {
            return (-0.5, Names.Count - 0.5);
        }

        var all = values.Concat(Covers).DefaultIfEmpty().ToList();
        double low = all.Min(), high = all.Max();
        var room = high - low > 1e-9 * Math.Abs(high) ? Padding * (high - low) : Math.Max(1, 0.01 * Math.Abs(high));
        return (RestsOnZero && low == 0 ? 0 : low - room, high + room);
    }

    /// <param name="axis">A new axis, with its position.</param>
    /// <param name="range">Its ends.</param>
    /// <param name="length">Roughly, in pixels.</param>
    public T Applied<T>(T axis, (double Low, double High) range, double length)
        where T : Axis
    {
        (axis.Title, axis.Minimum, axis.Maximum) = (Title, range.Low, range.High);
        (axis.MinorTickSize, axis.MajorTickSize, axis.AxisTickToLabelDistance, axis.AxisTitleDistance, axis.ClipTitle) =
            (0, 4, 3, axis.IsHorizontal() ? 5 : 9, false);
        (axis.AxislineStyle, axis.AxislineColor, axis.TicklineColor) = (LineStyle.Solid, Rgba.FaintInk.ToOxy(), Rgba.FaintInk.ToOxy());
        axis.IntervalLength = axis.IsHorizontal() ? 64 : 32;
        var largest = Math.Max(Math.Abs(range.Low), Math.Abs(range.High));
        axis.LabelFormatter = value => Tick(value, isScientific: largest is >= 1e6 or < 1e-3);
        if (Names is not null)
        {
            var needed = axis.IsHorizontal()
                ? Names.Max(name => PlotText.Width(name, Chart.TextSize)) + 8
                : Lettering.LineHeight(Chart.TextSize);
            axis.MajorStep = axis.MinorStep = Math.Ceiling(Names.Count * needed / Math.Max(length, 1));
        }

        return axis;
    }

    private string Tick(double value, bool isScientific)
    {
        if (Names is not null)
        {
            return Names.ElementAtOrDefault((int)Math.Round(value)) ?? "";
        }

        var text = value == 0 ? "0" : isScientific ? Invariant($"{Math.Abs(value):0.###e0}") : Invariant($"{Math.Abs(value):0.#######}");
        return value < 0 && text != "0" && !IsMirrored ? "\u2212" + text : text;
    }
}
