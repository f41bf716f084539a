using MsiPS.Engine.Rendering.Raster;
using OxyPlot;
using OxyPlot.Axes;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>The values at the two ends of an axis.</summary>
internal readonly record struct AxisRange(double Low, double High)
{
    public double Span => High - Low;
}

/// <summary>An axis, which always reaches over all the values that are drawn on it.</summary>
internal sealed record ChartAxis(string Title)
{
    /// <summary>A padding that leaves room for names beyond the outermost marks.</summary>
    public const double PaddingForLabels = 0.1;

    /// <summary>Enough to keep a marker off the axis's line.</summary>
    private const double UsualPadding = 0.04;

    /// <summary>Values that differ by less than this share of their size count as one, and span no axis.</summary>
    private const double LeastRelativeSpan = 1e-9;

    /// <summary>Around a single value, the axis reaches this share of it to either side, and at least 1.</summary>
    private const double SingleValuePadding = 0.01;

    // Where the axis's largest value lies outside this range, its numbers are shorter with exponents.
    private const double SmallestPlainNumber = 1e-3;
    private const double SmallestLargeNumber = 1e6;

    // In CSS pixels. Numbers are wider than tall, so they need more room along x.
    private const int TickLength = 4;
    private const int TickToNumber = 3;
    private const int NumbersToXTitle = 5;
    private const int NumbersToYTitle = 9;
    private const int XTickSpacing = 64;
    private const int YTickSpacing = 32;
    private const int GapBetweenNames = 8;

    /// <summary>A date's text is about as wide as this, with a gap to the next.</summary>
    private const int DateTickSpacing = 90;

    /// <summary>Whether the values are those of <see cref="Day"/>, and are shown as dates.</summary>
    public bool IsDate { get; init; }

    /// <summary>Values that the axis covers even where no mark has them.</summary>
    public double[] Covers { get; init; } = [];

    /// <summary>Room beyond the outermost values, as a share of their span.</summary>
    public double Padding { get; init; } = UsualPadding;

    /// <summary>Names for the values 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>Shows values below zero without their sign, for a spectrum that is mirrored.</summary>
    public bool IsMirrored { get; init; }

    /// <summary>Marks stand on zero, so the axis has no room below it unless they need it.</summary>
    public bool RestsOnZero { get; init; }

    /// <summary>An axis for heights, with room for names above the peaks.</summary>
    public static ChartAxis FromZero(string title) =>
        new(title) { Covers = [0], RestsOnZero = true, Padding = PaddingForLabels };

    public static ChartAxis ZeroToOne(string title) => new(title) { Covers = [0, 1] };

    /// <summary>A time as a value on an axis of dates.</summary>
    public static double Day(DateTime time) => (double)time.Ticks / TimeSpan.TicksPerDay;

    public AxisRange Range(IEnumerable<double> values)
    {
        if (Names is not null)
        {
            return new AxisRange(-0.5, Names.Count - 0.5);
        }

        var covered = values.Concat(Covers).DefaultIfEmpty().ToList();
        var low = covered.Min();
        var high = covered.Max();

        var hasSpan = high - low > LeastRelativeSpan * Math.Abs(high);
        var room = hasSpan ? Padding * (high - low) : Math.Max(1, SingleValuePadding * Math.Abs(high));
        var startsAtZero = RestsOnZero && low == 0;
        return new AxisRange(startsAtZero ? 0 : low - room, high + room);
    }

    /// <summary>Gives one of OxyPlot's axes this title, range and style, and returns it.</summary>
    /// <param name="axis">A new axis, with its position.</param>
    /// <param name="range">Its ends.</param>
    /// <param name="length">Its rough length in pixels.</param>
    public Axis Configure(Axis axis, AxisRange range, double length)
    {
        var isHorizontal = axis.IsHorizontal();
        axis.Minimum = range.Low;
        axis.Maximum = range.High;

        axis.Title = Title;
        axis.AxisTitleDistance = isHorizontal ? NumbersToXTitle : NumbersToYTitle;
        axis.ClipTitle = false;

        axis.AxislineStyle = LineStyle.Solid;
        axis.AxislineColor = Rgba.FaintInk.ToOxy();
        axis.TicklineColor = Rgba.FaintInk.ToOxy();
        axis.MinorTickSize = 0;
        axis.MajorTickSize = TickLength;
        axis.AxisTickToLabelDistance = TickToNumber;
        axis.IntervalLength = isHorizontal ? XTickSpacing : YTickSpacing;

        if (IsDate)
        {
            ShowDates(axis, range, length);
        }
        else if (Names is null)
        {
            var largest = Math.Max(Math.Abs(range.Low), Math.Abs(range.High));
            var isScientific = largest is >= SmallestLargeNumber or < SmallestPlainNumber;
            axis.LabelFormatter = value => FormatNumber(value, isScientific);
        }
        else
        {
            ShowNames(axis, Names, length);
        }

        return axis;
    }

    /// <summary>Ticks stand at the start of a day.</summary>
    private static void ShowDates(Axis axis, AxisRange range, double length)
    {
        var step = Math.Ceiling(range.Span * DateTickSpacing / Math.Max(length, 1));
        axis.MajorStep = step;
        axis.MinorStep = step;
        axis.LabelFormatter = day => Invariant($"{DateTime.MinValue.AddDays(Math.Round(day)):yyyy-MM-dd}");
    }

    /// <summary>Where not all names fit, every second one is shown, or every third, and so on.</summary>
    private static void ShowNames(Axis axis, IReadOnlyList<string> names, double length)
    {
        var roomPerName = axis.IsHorizontal()
            ? names.Max(name => PlotText.Width(name, Chart.TextSize)) + GapBetweenNames
            : Lettering.LineHeight(Chart.TextSize);
        var step = Math.Ceiling(names.Count * roomPerName / Math.Max(length, 1));

        axis.MajorStep = step;
        axis.MinorStep = step;
        axis.LabelFormatter = value => names.ElementAtOrDefault((int)Math.Round(value)) ?? "";
    }

    private string FormatNumber(double value, bool isScientific)
    {
        if (value == 0)
        {
            return "0";
        }

        var magnitude = Math.Abs(value);
        var digits = isScientific ? Invariant($"{magnitude:0.###e0}") : Invariant($"{magnitude:0.#######}");
        var hasMinus = value < 0 && digits != "0" && !IsMirrored;
        return hasMinus ? "\u2212" + digits : digits;
    }
}
