using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>A figure of one acquisition, with its time in UTC and its verdict, if it has one.</summary>
internal sealed record TrendPoint(DateTime Time, double Value, QualityStatus? Quality);

/// <summary>A figure of many acquisitions by date.</summary>
internal static class TrendPlot
{
    /// <summary>A wider span, as of two instruments, would hide a fall among the lower values.</summary>
    private const double WidestLinearRatio = 1000;

    private const double DotWeight = 1.3;

    /// <summary>The colour of the report's warnings.</summary>
    private const int OrangeCategory = 1;

    /// <param name="title">Names the figure.</param>
    /// <param name="unit">The title of its axis.</param>
    /// <param name="points">The acquisitions that have it.</param>
    /// <param name="dates">Of all acquisitions, so that plots side by side have one axis.</param>
    /// <param name="note">Stands under the title.</param>
    public static Plot Create(string title, string unit, List<TrendPoint> points, DateTime[] dates, string note) =>
        new("", title, title, () => Build(unit, points, dates, note));

    private static Chart Build(string unit, List<TrendPoint> points, DateTime[] dates, string note)
    {
        var lowest = points.Select(point => point.Value).DefaultIfEmpty().Min();
        var isLogarithmic = lowest > 0 && points.Any(point => point.Value > WidestLinearRatio * lowest);
        var yAxis = isLogarithmic ? new ChartAxis($"{unit} (log10)") : ChartAxis.FromZero(unit);

        // The axis covers whole days, so that it has a date to show even for one night's work.
        var days = dates.DefaultIfEmpty(DateTime.UtcNow).Select(ChartAxis.Day).ToList();
        var xAxis = new ChartAxis("Date (UTC)")
        {
            IsDate = true,
            Covers = [Math.Floor(days.Min()), Math.Floor(days.Max()) + 1],
        };

        var chart = new Chart(xAxis, yAxis) { Note = note };
        foreach (var alike in points.GroupBy(point => point.Quality).OrderBy(alike => alike.Key))
        {
            var dots = alike.Select(point =>
                (ChartAxis.Day(point.Time), isLogarithmic ? Math.Log10(point.Value) : point.Value));
            chart.Add(Shape.Points, alike.Key?.ToString() ?? "Not judged", PenOf(alike.Key), dots);
        }

        return chart;
    }

    private static Pen PenOf(QualityStatus? quality)
    {
        var pen = quality switch
        {
            QualityStatus.Pass => Pen.Blue,
            QualityStatus.Warn => Pen.Category(OrangeCategory),
            QualityStatus.Fail => Pen.Red,
            _ => Pen.Plain with { IsHollow = true },
        };
        return pen with { Weight = DotWeight };
    }
}
