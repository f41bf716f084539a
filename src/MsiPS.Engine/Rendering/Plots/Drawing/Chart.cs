using System.Globalization;
using MsiPS.Engine.Rendering.Raster;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>
/// Collects what a plot shows, and has OxyPlot draw it. Points that are not finite are left out. Lengths are in CSS
/// pixels.
/// </summary>
internal sealed class Chart(ChartAxis xAxis, ChartAxis yAxis)
{
    /// <summary>9 points, at any size of the plot, so that a figure can go into a journal unscaled.</summary>
    public const int TextSize = 12;

    /// <summary>About what an axis takes with its numbers and title.</summary>
    private const int AxisRoom = 70;

    /// <summary>The last number of the x axis may reach beyond the axis's end.</summary>
    private const int RightPadding = ChartHeading.Margin + 4;

    private const int BottomPadding = 6;

    /// <summary>Thinner than a series' line, so that a rule is not taken for data.</summary>
    private const double RuleThickness = 0.8;

    private readonly List<Marks> marks = [];
    private readonly List<PointLabel> labels = [];
    private readonly List<LineAnnotation> rules = [];

    /// <summary>Stands under the title, after the data set's name.</summary>
    public string Note { get; set; } = "";

    public HeatMap? HeatMap { get; init; }

    /// <summary>Later series lie on top. One without points has no entry in the legend.</summary>
    public Chart Add(Shape shape, string? name, Pen pen, IEnumerable<(double X, double Y)> points)
    {
        var finite = points.Where(point => AreFinite(point.X, point.Y))
            .Select(point => new DataPoint(point.X, point.Y))
            .ToArray();
        if (finite.Length > 0)
        {
            marks.Add(new Marks(shape, name, pen, finite));
        }

        return this;
    }

    /// <summary>Names points, the most important first. A name that finds no free place is left out.</summary>
    public Chart Label(params IEnumerable<PointLabel> names)
    {
        labels.AddRange(names.Where(name => AreFinite(name.X, name.Y)));
        return this;
    }

    /// <summary>A line across the plot: dashed for a cut-off, and solid at zero.</summary>
    public Chart Rule(double? atX = null, double? atY = null)
    {
        if ((atX ?? atY) is { } position && double.IsFinite(position))
        {
            rules.Add(new LineAnnotation
            {
                Type = atX is null ? LineAnnotationType.Horizontal : LineAnnotationType.Vertical,
                X = position,
                Y = position,
                Color = Rgba.FaintInk.ToOxy(),
                StrokeThickness = RuleThickness,
                LineStyle = position == 0 ? LineStyle.Solid : LineStyle.Dash,
            });
        }

        return this;
    }

    /// <returns>The SVG elements, and their height: a legend of many lines adds to it.</returns>
    public (string Elements, int Height) Draw(string title, string dataset, int width, int height)
    {
        var heading = new ChartHeading(title, Subtitle(dataset), marks, width);

        // However long the legend is, the plot itself keeps two thirds of the height that was asked for.
        height = Math.Max(height, heading.Height + (height * 2 / 3));
        var xLength = width - AxisRoom - (HeatMap is null ? 0 : AxisRoom);
        var yLength = height - heading.Height - AxisRoom;

        var points = marks.SelectMany(series => series.Points);
        var xRange = xAxis.Range(points.Select(point => point.X).Concat(RulePositions(LineAnnotationType.Vertical)));
        var yRange = yAxis.Range(points.Select(point => point.Y).Concat(RulePositions(LineAnnotationType.Horizontal)));
        var shown = marks.ConvertAll(series => series.Thinned(xRange.Span / xLength, yRange.Span / yLength));

        var model = NewModel(heading.Height);
        model.Axes.Add(xAxis.Configure(new LinearAxis { Position = AxisPosition.Bottom }, xRange, xLength));
        model.Axes.Add(yAxis.Configure(new LinearAxis { Position = AxisPosition.Left }, yRange, yLength));
        HeatMap?.AddTo(model, yLength);
        shown.ForEach(series => model.Series.Add(series.ToSeries()));
        rules.ForEach(model.Annotations.Add);

        var sheet = new SvgSheet();
        Render(model, sheet, width, height);
        heading.Draw(sheet);
        new PointLabels(model, shown).Draw(sheet, labels);
        return (sheet.ToString(), height);
    }

    private static bool AreFinite(double x, double y) => double.IsFinite(x) && double.IsFinite(y);

    private static PlotModel NewModel(int headingHeight) => new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFontSize = TextSize,
        TextColor = Rgba.Ink.ToOxy(),
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(ChartHeading.Margin, headingHeight, RightPadding, BottomPadding),
    };

    /// <summary>OxyPlot catches its own failures and draws their text, so they are thrown again here.</summary>
    private static void Render(PlotModel model, SvgSheet sheet, int width, int height)
    {
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(sheet, new OxyRect(0, 0, width, height));
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException(failure.Message, failure);
        }
    }

    private string Subtitle(string dataset)
    {
        var isEmpty = marks.Count == 0 && HeatMap is null;
        string[] notes = [dataset, Note, isEmpty ? "there is nothing to draw" : ""];
        return string.Join(" \u00B7 ", notes.Where(note => note.Length > 0));
    }

    private IEnumerable<double> RulePositions(LineAnnotationType type) =>
        rules.Where(rule => rule.Type == type).Select(rule => rule.X);
}
