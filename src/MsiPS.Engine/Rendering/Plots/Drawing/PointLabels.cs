using MsiPS.Engine.Rendering.Raster;
using OxyPlot;
using OxyPlot.Annotations;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>A name for the point at these values of the two axes. Its detail follows where there is room.</summary>
internal readonly record struct PointLabel(double X, double Y, string Text, string? Detail = null);

/// <summary>
/// Writes names where they cover no mark, no cut-off and no other name: next to their point, or else at the end of a
/// thin leader line. Lengths are in CSS pixels.
/// </summary>
internal sealed class PointLabels(PlotModel model, IReadOnlyList<Marks> marks)
{
    private const int TextSize = 11;
    private const double TextHeight = 1.2 * TextSize;

    /// <summary>A longer name loses its middle, since it would seldom find a free place.</summary>
    private const int WidestLabel = 190;

    /// <summary>Kept free to the left and right of a name, so that two do not read as one.</summary>
    private const double LabelSpacing = 2;

    /// <summary>The room around a point that its marker takes.</summary>
    private const double MarkerRadius = 3.5;

    /// <summary>The room to either side of a stem or a rule that it takes.</summary>
    private const double LineClearance = 1;

    private const double LeaderThickness = 0.5;

    // The distances from a point at which its name is tried. A name that is not adjacent gets a leader.
    private const double AdjacentGap = MarkerRadius + 1.5;
    private const double ShortLeader = 12;
    private const double LongLeader = 26;

    private static readonly ScreenVector[] AboveOrBelow = [new(0, -1), new(0, 1)];
    private static readonly ScreenVector[] Beside = [new(1, 0), new(-1, 0)];
    private static readonly ScreenVector[] Diagonal = [new(1, -1), new(-1, -1), new(1, 1), new(-1, 1)];

    public void Draw(SvgSheet sheet, IReadOnlyList<PointLabel> labels)
    {
        if (labels.Count == 0)
        {
            return;
        }

        var rules = model.Annotations.Cast<LineAnnotation>();
        List<OxyRect> obstacles = [.. marks.SelectMany(MarkBoxes), .. rules.Select(RuleBox)];
        var written = new List<OxyRect>();
        foreach (var label in labels)
        {
            string[] texts = label.Detail is null ? [label.Text] : [$"{label.Text} {label.Detail}", label.Text];
            foreach (var text in texts.Select(text => PlotText.Fitted(text, TextSize, WidestLabel)))
            {
                var candidates = Candidates(OnScreen(label.X, label.Y), PlotText.Width(text, TextSize));
                if (candidates.FirstOrDefault(candidate => IsFree(candidate, obstacles, written)) is { } placement)
                {
                    Write(sheet, text, placement);
                    written.Add(placement.TextBox.Inflate(LabelSpacing, 0));
                    written.Add(placement.LeaderBox);
                    break;
                }
            }
        }
    }

    private static void Write(SvgSheet sheet, string text, Placement placement)
    {
        if (placement.Gap > AdjacentGap)
        {
            ScreenPoint[] leader = [placement.LeaderStart, placement.Anchor];
            sheet.DrawLine(
                leader, Rgba.FaintInk.ToOxy(), LeaderThickness, EdgeRenderingMode.Automatic, null!, LineJoin.Round);
        }

        var middle = placement.Anchor + new ScreenVector(0, TextHeight / 2 * placement.Direction.Y);
        var alignment = placement.Direction.X switch
        {
            0 => HorizontalAlignment.Center,
            > 0 => HorizontalAlignment.Left,
            _ => HorizontalAlignment.Right,
        };
        sheet.DrawText(
            middle, text, Rgba.Ink.ToOxy(), null, TextSize, halign: alignment, valign: VerticalAlignment.Middle);
    }

    private static bool Overlap(OxyRect box, OxyRect other) =>
        box.Left < other.Right && other.Left < box.Right && box.Top < other.Bottom && other.Top < box.Bottom;

    /// <summary>A leader may cross marks, but no other name or leader.</summary>
    private bool IsFree(Placement placement, List<OxyRect> obstacles, List<OxyRect> written)
    {
        var box = placement.TextBox;
        var leader = placement.LeaderBox;
        var isInside = model.PlotArea.Contains(box.TopLeft) && model.PlotArea.Contains(box.BottomRight);
        var meetsName = written.Exists(other => Overlap(box, other) || Overlap(leader, other));
        return isInside && !meetsName && !obstacles.Exists(other => Overlap(box, other));
    }

    /// <summary>The best first. Beside a peak, a name could be taken for its neighbour's.</summary>
    private IEnumerable<Placement> Candidates(ScreenPoint point, double textWidth)
    {
        IEnumerable<Placement> At(double gap, ScreenVector[] directions) =>
            directions.Select(direction => new Placement(point, direction, gap, textWidth));

        var adjacent = marks.Any(HasPeaks) ? AboveOrBelow : [.. AboveOrBelow, .. Beside];
        ScreenVector[] withLeader = [.. Diagonal, .. adjacent];
        return At(AdjacentGap, adjacent).Concat(At(ShortLeader, withLeader)).Concat(At(LongLeader, withLeader));
    }

    /// <summary>A line that stands alone is a profile spectrum.</summary>
    private bool HasPeaks(Marks series) =>
        series.Shape == Shape.Stems || (series.Shape == Shape.Line && marks.Count == 1);

    private ScreenPoint OnScreen(double x, double y) => model.Axes[0].Transform(x, y, model.Axes[1]);

    private OxyRect RuleBox(LineAnnotation rule)
    {
        var area = model.PlotArea;
        if (rule.Type == LineAnnotationType.Vertical)
        {
            var x = model.Axes[0].Transform(rule.X);
            return new OxyRect(x - LineClearance, area.Top, 2 * LineClearance, area.Height);
        }

        var y = model.Axes[1].Transform(rule.Y);
        return new OxyRect(area.Left, y - LineClearance, area.Width, 2 * LineClearance);
    }

    /// <summary>A peak takes the room from its top down to zero, and any other point that of its marker.</summary>
    private IEnumerable<OxyRect> MarkBoxes(Marks series)
    {
        foreach (var point in series.Points)
        {
            var onScreen = OnScreen(point.X, point.Y);
            yield return HasPeaks(series)
                ? new OxyRect(onScreen, OnScreen(point.X, 0)).Inflate(LineClearance, 0)
                : new OxyRect(onScreen, onScreen).Inflate(MarkerRadius, MarkerRadius);
        }
    }

    /// <summary>A place for a name. Each part of the direction from the point is −1, 0 or 1.</summary>
    private sealed record Placement(ScreenPoint Point, ScreenVector Direction, double Gap, double TextWidth)
    {
        /// <summary>Where the name's box is nearest to the point: a corner, or the middle of a side.</summary>
        public ScreenPoint Anchor => Point + (Direction * Gap);

        public ScreenPoint LeaderStart => Point + (Direction * MarkerRadius);

        public OxyRect LeaderBox => new(LeaderStart, Anchor);

        public OxyRect TextBox => new(
            Anchor.X + ((Direction.X - 1) * TextWidth / 2),
            Anchor.Y + ((Direction.Y - 1) * TextHeight / 2),
            TextWidth,
            TextHeight);
    }
}
