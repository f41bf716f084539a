using System.Globalization;
using MsiPS.Engine.Rendering.Raster;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>Collects what a plot shows, and has OxyPlot draw it. Points that are not finite are left out.</summary>
internal sealed class Chart(ChartAxis x, ChartAxis y)
{
    public const int TextSize = 12;

    /// <summary>About what an axis with its numbers and title takes, in pixels.</summary>
    private const int AxisRoom = 70;

    private readonly List<Marks> marks = [];
    private readonly List<(DataPoint At, string Text)> labels = [];
    private readonly List<LineAnnotation> rules = [];

    /// <summary>Stands under the title, after the data set's name.</summary>
    public string Note { get; set; } = "";

    /// <summary>The cells of a heat map, at whole x and y, and what their colour means.</summary>
    public (string Title, IReadOnlyList<(int X, int Y, double Value)> Cells)? Heat { get; init; }

    /// <summary>Later series lie on top. One without points has no entry in the legend.</summary>
    public Chart Add(Shape shape, string? name, Pen pen, IEnumerable<(double X, double Y)> points)
    {
        DataPoint[] finite = [.. points.Where(IsFinite).Select(point => new DataPoint(point.X, point.Y))];
        marks.AddRange(finite.Length > 0 ? [new Marks(shape, name, pen, finite)] : []);
        return this;
    }

    /// <summary>Names points, the most important first. A name that finds no free place is left out.</summary>
    public Chart Label(IEnumerable<(double X, double Y, string Text)> names)
    {
        labels.AddRange(names.Where(name => IsFinite((name.X, name.Y))).Select(name => (new DataPoint(name.X, name.Y), name.Text)));
        return this;
    }

    /// <summary>A line across the plot: dashed for a cut-off, and solid at zero.</summary>
    public Chart Rule(double? atX = null, double? atY = null)
    {
        if ((atX ?? atY) is { } at && double.IsFinite(at))
        {
            var type = atX is null ? LineAnnotationType.Horizontal : LineAnnotationType.Vertical;
            var style = at == 0 ? LineStyle.Solid : LineStyle.Dash;
            rules.Add(new() { Type = type, X = at, Y = at, Color = Rgba.FaintInk.ToOxy(), StrokeThickness = 0.8, LineStyle = style });
        }

        return this;
    }

    /// <returns>The SVG elements, and their height: a legend of many lines adds to it.</returns>
    public (string Elements, int Height) Draw(string title, string dataset, int width, int height)
    {
        var sheet = new SvgSheet();
        string[] notes = [dataset, Note, marks.Count == 0 && Heat is null ? "there is nothing to draw" : ""];
        var heading = new ChartHeading(title, string.Join(" \u00B7 ", notes.Where(note => note.Length > 0)), marks, width);
        height = Math.Max(height, heading.Height + (height * 2 / 3));
        double across = width - AxisRoom - (Heat is null ? 0 : AxisRoom), down = height - heading.Height - AxisRoom;
        var xRange = x.Range(marks.SelectMany(each => each.Points).Select(point => point.X).Concat(Ruled(LineAnnotationType.Vertical)));
        var yRange = y.Range(marks.SelectMany(each => each.Points).Select(point => point.Y).Concat(Ruled(LineAnnotationType.Horizontal)));
        var shown = marks.ConvertAll(each => each.Thinned((xRange.High - xRange.Low) / across, (yRange.High - yRange.Low) / down));
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = TextSize,
            TextColor = Rgba.Ink.ToOxy(),
            PlotAreaBorderThickness = new(0),
            Padding = new(ChartHeading.Margin, heading.Height, ChartHeading.Margin + 4, 6),
        };
        model.Axes.Add(x.Applied(new LinearAxis { Position = AxisPosition.Bottom }, xRange, across));
        model.Axes.Add(y.Applied(new LinearAxis { Position = AxisPosition.Left }, yRange, down));
        AddHeat(model, down);
        shown.ForEach(each => model.Series.Add(each.ToSeries()));
        rules.ForEach(model.Annotations.Add);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(sheet, new OxyRect(0, 0, width, height));
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException(failure.Message, failure);
        }

        heading.Draw(sheet);
        new PointLabels(model, shown).Draw(sheet, labels);
        return (sheet.ToString(), height);
    }

    private static bool IsFinite((double X, double Y) point) => double.IsFinite(point.X) && double.IsFinite(point.Y);

    private IEnumerable<double> Ruled(LineAnnotationType type) => rules.Where(rule => rule.Type == type).Select(rule => rule.X);

    private void AddHeat(PlotModel model, double length)
    {
        if (Heat is not var (title, cells) || cells.Count == 0)
        {
            return;
        }

        var scale = new ChartAxis(title) { Padding = 0 };
        var colors = new OxyPalette(Palettes.ColorsOf(ColorMap.Viridis).Where((_, level) => level % 3 == 0).Select(color => color.ToOxy()));
        var axis = new LinearColorAxis { Position = AxisPosition.Right, Palette = colors, AxisDistance = 10 };
        model.Axes.Add(scale.Applied(axis, scale.Range(cells.Select(cell => cell.Value)), length));
        (axis.MajorTickSize, axis.AxislineStyle) = (14, LineStyle.None);
        var series = new RectangleSeries();

        // In order of value, cells of one colour become one path.
        series.Items.AddRange(
            cells.OrderBy(cell => cell.Value)
                .Select(cell => new RectangleItem(cell.X - 0.5, cell.X + 0.5, cell.Y - 0.5, cell.Y + 0.5, cell.Value)));
        model.Series.Add(series);
    }
}
