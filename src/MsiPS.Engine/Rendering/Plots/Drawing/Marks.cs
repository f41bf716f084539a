using OxyPlot;
using OxyPlot.Series;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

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
/// <param name="Pen">Its colour, marker and dashes.</param>
/// <param name="Points">All finite.</param>
internal sealed record Marks(Shape Shape, string? Name, Pen Pen, DataPoint[] Points)
{
    /// <summary>Bars stand 1 apart, so this leaves a gap between them.</summary>
    private const double BarHalfWidth = 0.35;

    /// <summary>A longer series is thinned, or its file would be large and slow to show.</summary>
    private const int MostUnthinned = 1500;

    /// <summary>In pixels, about a marker's radius. Of the markers in one such square, one hides the others.</summary>
    private const double ThinningSquare = 2.5;

    /// <summary>Lines and stems keep their extremes in each of these columns, which are finer than a pixel.</summary>
    private const int ThinningColumnsPerPixel = 2;

    /// <summary>In pixels. OxyPlot skips a line's points that are nearer than this to the last one.</summary>
    private const double ShortestSegment = 0.3;

    private const double HollowMarkerThickness = 1.2;

    /// <summary>In pixels, at a weight of 1.</summary>
    private double LineThickness => Shape switch
    {
        Shape.Points => 0,
        Shape.Stems => 1.2,
        _ => 1.6,
    };

    /// <summary>In pixels, at a weight of 1. The sizes differ so that the markers look equally large.</summary>
    private double MarkerSize => Pen.Marker switch
    {
        MarkerType.Square => 2.6,
        MarkerType.Circle => 3,
        _ => 3.4,
    };

    /// <summary>Leaves out points that others hide. Outliers and the tallest peaks always stay.</summary>
    /// <param name="xPerPixel">The x that one pixel of the plot spans.</param>
    /// <param name="yPerPixel">The y that it spans.</param>
    public Marks Thinned(double xPerPixel, double yPerPixel)
    {
        if (Points.Length <= MostUnthinned)
        {
            return this;
        }

        if (Shape == Shape.Points)
        {
            var squares = Points.GroupBy(point => (
                Column: Math.Floor(point.X / xPerPixel / ThinningSquare),
                Row: Math.Floor(point.Y / yPerPixel / ThinningSquare)));
            return this with { Points = [.. squares.Select(square => square.First())] };
        }

        var columns = Points.GroupBy(point => Math.Floor(ThinningColumnsPerPixel * point.X / xPerPixel));
        return this with { Points = [.. columns.SelectMany(LowestAndHighest)] };
    }

    public Series ToSeries() => Shape == Shape.Bars ? ToBars() : ToLine();

    private static IEnumerable<DataPoint> LowestAndHighest(IEnumerable<DataPoint> column)
    {
        DataPoint[] extremes = [column.MinBy(point => point.Y), column.MaxBy(point => point.Y)];
        return extremes.Distinct().OrderBy(point => point.X);
    }

    private RectangleBarSeries ToBars()
    {
        var bars = new RectangleBarSeries { FillColor = Pen.Color.ToOxy(), StrokeThickness = 0 };
        foreach (var point in Points)
        {
            bars.Items.Add(new RectangleBarItem(point.X - BarHalfWidth, 0, point.X + BarHalfWidth, point.Y));
        }

        return bars;
    }

    /// <summary>Plain points are a line of no thickness.</summary>
    private LineSeries ToLine()
    {
        var color = Pen.Color.ToOxy();
        var series = Shape == Shape.Stems ? new StemSeries() : new LineSeries();
        series.Points.AddRange(Points);

        series.Color = color;
        series.StrokeThickness = Pen.Weight * LineThickness;
        series.LineStyle = Shape == Shape.Stems ? LineStyle.Solid : Pen.Dashes;
        series.MinimumSegmentLength = ShortestSegment;

        series.MarkerType = Shape is Shape.Points or Shape.LineWithPoints ? Pen.Marker : MarkerType.None;
        series.MarkerSize = Pen.Weight * MarkerSize;
        series.MarkerFill = Pen.IsHollow ? OxyColors.Transparent : color;
        series.MarkerStroke = color;
        series.MarkerStrokeThickness = Pen.IsHollow ? HollowMarkerThickness : 0;
        return series;
    }
}
