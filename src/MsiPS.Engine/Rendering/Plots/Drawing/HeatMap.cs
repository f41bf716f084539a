using MsiPS.Engine.Rendering.Raster;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>A square of side 1 around whole coordinates.</summary>
internal readonly record struct HeatCell(int X, int Y, double Value);

/// <summary>Coloured cells under a chart's marks, with a colour bar to their right.</summary>
/// <param name="Title">Says what the colour means.</param>
/// <param name="Cells">Those that have a value.</param>
internal sealed record HeatMap(string Title, IReadOnlyList<HeatCell> Cells)
{
    /// <summary>Each colour becomes a path of the SVG, so only one in this many of the map's is used.</summary>
    private const int LevelsPerColor = 3;

    // In CSS pixels.
    private const int BarDistance = 10;
    private const int BarTickSize = 14;

    public void AddTo(PlotModel model, double barLength)
    {
        if (Cells.Count == 0)
        {
            return;
        }

        model.Axes.Add(CreateColorBar(barLength));

        // In order of value, cells of one colour become one path.
        var series = new RectangleSeries();
        foreach (var (x, y, value) in Cells.OrderBy(cell => cell.Value))
        {
            series.Items.Add(new RectangleItem(x - 0.5, x + 0.5, y - 0.5, y + 0.5, value));
        }

        model.Series.Add(series);
    }

    private LinearColorAxis CreateColorBar(double length)
    {
        var colors = Palettes.ColorsOf(ColorMap.Viridis).Where((_, level) => level % LevelsPerColor == 0);
        var bar = new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Palette = new OxyPalette(colors.Select(color => color.ToOxy())),
            AxisDistance = BarDistance,
        };

        var scale = new ChartAxis(Title) { Padding = 0 };
        scale.Configure(bar, scale.Range(Cells.Select(cell => cell.Value)), length);
        bar.MajorTickSize = BarTickSize;
        bar.AxislineStyle = LineStyle.None;
        return bar;
    }
}
