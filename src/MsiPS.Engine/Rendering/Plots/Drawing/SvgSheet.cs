using System.Text;
using MsiPS.Engine.Rendering.Raster;
using OxyPlot;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>
/// What OxyPlot draws on. OxyPlot's own exporter gives each marker an element and each clip an id, so its plots are
/// large and clash inside one page. This sheet joins shapes of one style into one path, and needs no clip, since a
/// chart's axes hold all its marks.
/// </summary>
internal sealed class SvgSheet : RenderContextBase
{
    // A line of text, in ems: its height, and how far its baseline lies below its top, middle and bottom.
    private const double LineHeight = 1.16;
    private const double BaselineBelowTop = 0.92;
    private const double BaselineBelowMiddle = 0.35;
    private const double BaselineBelowBottom = -0.24;

    /// <summary>OxyPlot gives dashes in widths of their line, and our lines are about this many pixels wide.</summary>
    private const double DashScale = 1.5;

    private readonly StringBuilder elements = new();

    /// <summary>The style of the path that further shapes can still join, if there is one.</summary>
    private string? openStyle;
    private int clipCount;

    public override int ClipCount => clipCount;

    public static string Document(int width, int height, string title, string content)
    {
        var size = Invariant($"width=\"{width}\" height=\"{height}\"");
        var viewBox = Invariant($"viewBox=\"0 0 {width} {height}\"");
        var style = $"font-family=\"{PlotText.Fonts}\" stroke-linejoin=\"round\"";
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {viewBox} role=\"img\" {style}>\n"
            + $"<title>{Markup.Text(title)}</title>\n"
            + $"<rect {size} fill=\"#fff\"/>\n"
            + $"{content}</svg>\n";
    }

    public override void PushClip(OxyRect clippingRectangle) => clipCount++;

    public override void PopClip() => clipCount--;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) =>
        AddShape(Style(OxyColors.Undefined, stroke, thickness, dashArray), OpenOutline(points));

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) =>
        AddShape(Style(fill, stroke, thickness, dashArray), ClosedOutline(points));

    /// <summary>Edged in its own colour, or a viewer would show seams between the cells of a heat map.</summary>
    public override void DrawRectangle(
        OxyRect rectangle, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        ScreenPoint[] corners = [rectangle.TopLeft, rectangle.TopRight, rectangle.BottomRight, rectangle.BottomLeft];
        AddShape(Style(fill, stroke: fill, thickness: 1, dashes: null), ClosedOutline(corners));
    }

    /// <summary>A path has no ellipse, so this is two arcs: from the left end to the right one, and back.</summary>
    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        var start = Invariant($"M{rect.Left:0.#} {rect.Center.Y:0.#}");
        var arc = Invariant($"a{rect.Width / 2:0.#} {rect.Height / 2:0.#} 0 1 0 ");
        var width = Invariant($"{rect.Width:0.#}");
        AddShape(Style(fill, stroke, thickness, dashes: null), $"{start}{arc}{width} 0{arc}-{width} 0");
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight = FontWeights.Normal,
        double rotate = 0,
        HorizontalAlignment halign = HorizontalAlignment.Left,
        VerticalAlignment valign = VerticalAlignment.Top,
        OxySize? maxSize = null)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        // The baseline is placed here, since office programs ignore dominant-baseline.
        var baseline = p.Y + (fontSize * BaselineOffset(valign));
        var position = Invariant($"x=\"{p.X:0.#}\" y=\"{baseline:0.#}\"");
        var font = Invariant($"font-size=\"{fontSize}\" fill=\"{Hex(fill)}\"");
        var weight = fontWeight >= FontWeights.Bold ? " font-weight=\"bold\"" : "";
        var rotation = rotate == 0 ? "" : Invariant($" transform=\"rotate({rotate} {p.X:0.#} {p.Y:0.#})\"");

        ClosePath();
        var startTag = $"<text {position} {font}{TextAnchor(halign)}{weight}{rotation}>";
        elements.Append(startTag).Append(Markup.Text(text)).Append("</text>\n");
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(PlotText.Width(text, (int)fontSize), LineHeight * fontSize);

    public override string ToString()
    {
        ClosePath();
        return elements.ToString();
    }

    private static double BaselineOffset(VerticalAlignment alignment) => alignment switch
    {
        VerticalAlignment.Top => BaselineBelowTop,
        VerticalAlignment.Middle => BaselineBelowMiddle,
        _ => BaselineBelowBottom,
    };

    private static string TextAnchor(HorizontalAlignment alignment) => alignment switch
    {
        HorizontalAlignment.Left => "",
        HorizontalAlignment.Right => " text-anchor=\"end\"",
        _ => " text-anchor=\"middle\"",
    };

    private static string Hex(OxyColor color) => new Rgba(color.R, color.G, color.B).Hex;

    private static string OpenOutline(IList<ScreenPoint> points) =>
        "M" + string.Join(" ", points.Select(point => Invariant($"{point.X:0.#} {point.Y:0.#}")));

    private static string ClosedOutline(IList<ScreenPoint> points) => OpenOutline(points) + "z";

    private static string Style(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        var style = fill.IsVisible() ? $"fill=\"{Hex(fill)}\"" : "fill=\"none\"";
        if (stroke.IsVisible() && thickness > 0)
        {
            style += Invariant($" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness:0.##}\"");
        }

        if (dashes is not null)
        {
            var lengths = string.Join(" ", dashes.Select(dash => Invariant($"{DashScale * dash:0.#}")));
            style += $" stroke-dasharray=\"{lengths}\"";
        }

        return style;
    }

    private void AddShape(string style, string outline)
    {
        if (style != openStyle)
        {
            ClosePath();
            elements.Append("<path ").Append(style).Append(" d=\"");
            openStyle = style;
        }

        elements.Append(outline);
    }

    private void ClosePath()
    {
        if (openStyle is not null)
        {
            elements.Append("\"/>\n");
            openStyle = null;
        }
    }
}
