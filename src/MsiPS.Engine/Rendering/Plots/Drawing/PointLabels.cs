using MsiPS.Engine.Rendering.Raster;
using OxyPlot;
using OxyPlot.Annotations;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>
/// Writes names where they cover no mark, no cut-off and no other name: next to their point, or else at the end of a thin line.
/// </summary>
internal sealed class PointLabels(PlotModel model, IReadOnlyList<Marks> marks)
{
    private const int TextSize = 11;
    private const int WidestLabel = 190;
    private const double MarkerRadius = 3.5;
    private const double Near = MarkerRadius + 1.5;

    private static readonly (int X, int Y)[] Upright = [(0, -1), (0, 1)];
    private static readonly (int X, int Y)[] Level = [(1, 0), (-1, 0)];
    private static readonly (int X, int Y)[] Slanted = [(1, -1), (-1, -1), (1, 1), (-1, 1)];

    public void Draw(SvgSheet sheet, IReadOnlyList<(DataPoint At, string Text)> labels)
    {
        List<OxyRect> obstacles = labels.Count == 0
            ? []
            : [.. marks.SelectMany(Boxes), .. model.Annotations.Cast<LineAnnotation>().Select(Box)];
        var written = new List<OxyRect>();
        foreach (var (at, name) in labels)
        {
            var (point, text) = (OnScreen(at), PlotText.Fitted(name, TextSize, WidestLabel));
            var size = new ScreenVector(PlotText.Width(text, TextSize), 1.2 * TextSize);
            foreach (var (side, gap) in Places())
            {
                var anchor = point + (new ScreenVector(side.X, side.Y) * gap);
                var box = new OxyRect(anchor.X + ((side.X - 1) * size.X / 2), anchor.Y + ((side.Y - 1) * size.Y / 2), size.X, size.Y);
                var leader = new OxyRect(point + (new ScreenVector(side.X, side.Y) * MarkerRadius), anchor);
                var isInside = model.PlotArea.Contains(box.TopLeft) && model.PlotArea.Contains(box.BottomRight);
                var meetsName = written.Exists(other => Overlap(box, other) || Overlap(leader, other));
                if (isInside && !meetsName && !obstacles.Exists(other => Overlap(box, other)))
                {
                    Write(sheet, text, point, side, gap);
                    written.AddRange([box.Inflate(2, 0), leader]);
                    break;
                }
            }
        }
    }

    private static void Write(SvgSheet sheet, string text, ScreenPoint point, (int X, int Y) side, double gap)
    {
        var direction = new ScreenVector(side.X, side.Y);
        if (gap > Near)
        {
            ScreenPoint[] leader = [point + (direction * MarkerRadius), point + (direction * gap)];
            sheet.DrawLine(leader, Rgba.FaintInk.ToOxy(), 0.5, EdgeRenderingMode.Automatic, null!, LineJoin.Round);
        }

        var middle = point + (direction * gap) + new ScreenVector(0, 0.6 * TextSize * side.Y);
        var align = side.X switch { 0 => HorizontalAlignment.Center, > 0 => HorizontalAlignment.Left, _ => HorizontalAlignment.Right };
        sheet.DrawText(middle, text, Rgba.Ink.ToOxy(), null, TextSize, halign: align, valign: VerticalAlignment.Middle);
    }

    private static bool Overlap(OxyRect a, OxyRect b) => a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom;

    /// <summary>A line that stands alone is a profile spectrum.</summary>
    private bool HasPeaks(Marks series) => series.Shape == Shape.Stems || (series.Shape == Shape.Line && marks.Count == 1);

    /// <summary>The best first. Beside a peak, a name could be taken for its neighbour's.</summary>
    private IEnumerable<((int X, int Y) Side, double Gap)> Places()
    {
        (int X, int Y)[] near = marks.Any(HasPeaks) ? Upright : [.. Upright, .. Level], far = [.. Slanted, .. near];
        return [.. near.Select(side => (side, Near)), .. far.Select(side => (side, 12.0)), .. far.Select(side => (side, 26.0))];
    }

    private ScreenPoint OnScreen(DataPoint point) => model.Axes[0].Transform(point.X, point.Y, model.Axes[1]);

    private OxyRect Box(LineAnnotation rule) => rule.Type == LineAnnotationType.Vertical
        ? new(model.Axes[0].Transform(rule.X) - 1, model.PlotArea.Top, 2, model.PlotArea.Height)
        : new(model.PlotArea.Left, model.Axes[1].Transform(rule.Y) - 1, model.PlotArea.Width, 2);

    private IEnumerable<OxyRect> Boxes(Marks series) => series.Points.Select(point => HasPeaks(series)
        ? new OxyRect(OnScreen(point), OnScreen(new(point.X, 0))).Inflate(1, 0)
        : new OxyRect(OnScreen(point), OnScreen(point)).Inflate(MarkerRadius, MarkerRadius));
}
