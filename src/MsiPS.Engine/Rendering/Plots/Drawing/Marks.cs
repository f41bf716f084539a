using MsiPS.Engine.Rendering.Raster;
using OxyPlot;
using OxyPlot.Series;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>How a series looks. Categories differ in marker and dashes too, so that colour is never the only cue.</summary>
internal sealed record Pen(Rgba Color, MarkerType Marker = MarkerType.Circle, LineStyle Dashes = LineStyle.Solid)
{
    public static readonly Pen Context = new(Rgba.FromHex(0xADADAD)) { Weight = 0.7 };
    public static readonly Pen Plain = new(Rgba.FaintInk);
    public static readonly Pen Blue = Category(0);
    public static readonly Pen Red = new(Palettes.Category(5), MarkerType.Triangle);

    /// <summary>Scales markers and lines.</summary>
    public double Weight { get; init; } = 1;

    public bool IsHollow { get; init; }

    public static Pen Category(int index)
    {
        MarkerType[] markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];
        LineStyle[] dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];
        return new(Palettes.Category(index), markers[index % markers.Length], dashes[index % dashes.Length]);
    }
}

internal enum Shape
{
    Points,
    Line,
    LineWithPoints,
    Stems,
    Bars,
}

/// <summary>One series of a chart.</summary>
/// <param name="Shape">How its points are drawn.</param>
/// <param name="Name">For the legend, or null.</param>
/// <param name="Pen">Its look.</param>
/// <param name="Points">All finite.</param>
internal sealed record Marks(Shape Shape, string? Name, Pen Pen, DataPoint[] Points)
{
    private const double BarHalfWidth = 0.35;
    private const int MostUnthinned = 1500;

    /// <summary>Leaves out points that others hide. Outliers and the tallest peaks always stay.</summary>
    /// <param name="xPerPixel">The x that one pixel of the plot spans.</param>
    /// <param name="yPerPixel">Likewise.</param>
    public Marks Thinned(double xPerPixel, double yPerPixel)
    {
        const double cellPixels = 2.5;
        var shown = Shape == Shape.Points
            ? Points.GroupBy(point => (Math.Floor(point.X / xPerPixel / cellPixels), Math.Floor(point.Y / yPerPixel / cellPixels)))
                .Select(cell => cell.First())
            : Points.GroupBy(point => Math.Floor(2 * point.X / xPerPixel)).SelectMany(Extremes);
        return Points.Length <= MostUnthinned ? this : this with { Points = [.. shown] };
    }

    public Series ToSeries()
    {
        var color = Pen.Color.ToOxy();
        if (Shape == Shape.Bars)
        {
            var bars = new RectangleBarSeries { FillColor = color, StrokeThickness = 0 };
            Array.ForEach(
                Points, point => bars.Items.Add(new RectangleBarItem(point.X - BarHalfWidth, 0, point.X + BarHalfWidth, point.Y)));
            return bars;
        }

        var series = Shape == Shape.Stems ? new StemSeries() : new LineSeries();
        series.Points.AddRange(Points);
        series.Color = series.MarkerStroke = color;
        series.StrokeThickness = Pen.Weight * Shape switch { Shape.Points => 0, Shape.Stems => 1.2, _ => 1.6 };
        series.LineStyle = Shape == Shape.Stems ? LineStyle.Solid : Pen.Dashes;
        series.MinimumSegmentLength = 0.3;
        series.MarkerType = Shape is Shape.Points or Shape.LineWithPoints ? Pen.Marker : MarkerType.None;
        series.MarkerSize = Pen.Weight * Pen.Marker switch { MarkerType.Square => 2.6, MarkerType.Circle => 3, _ => 3.4 };
        series.MarkerFill = Pen.IsHollow ? OxyColors.Transparent : color;
        series.MarkerStrokeThickness = Pen.IsHollow ? 1.2 : 0;
        return series;
    }

    private static IEnumerable<DataPoint> Extremes(IEnumerable<DataPoint> column) =>
        new[] { column.MinBy(point => point.Y), column.MaxBy(point => point.Y) }.Distinct().OrderBy(point => point.X);
}

internal static class OxyColorConversion
{
    public static OxyColor ToOxy(this Rgba color) => OxyColor.FromRgb(color.R, color.G, color.B);
}
