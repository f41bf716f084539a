using System.Text;
using MsiPS.Engine.Rendering.Raster;
using OxyPlot;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>
/// What OxyPlot draws on. OxyPlot's own exporter gives each marker an element and each clip an id, so its plots are large and clash inside
/// one page. This sheet joins shapes of one style into one path, and needs no clip, since a chart's axes hold all its marks.
/// </summary>
internal sealed class SvgSheet : RenderContextBase
{
    private readonly StringBuilder elements = new();
    private string? openStyle;
    private int clips;

    public override int ClipCount => clips;

    public static string Document(int width, int height, string title, string content) =>
        Invariant($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" ")
        + $"role=\"img\" font-family=\"{PlotText.Fonts}\" stroke-linejoin=\"round\">\n<title>{Markup.Text(title)}</title>\n"
        + Invariant($"<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{content}</svg>\n");

    public override void PushClip(OxyRect clippingRectangle) => clips++;

    public override void PopClip() => clips--;

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray,
        LineJoin lineJoin) =>
        Shape(Style(OxyColors.Undefined, stroke, thickness, dashArray), Outline(points));

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin) =>
        Shape(Style(fill, stroke, thickness, dashArray), Outline(points) + "z");

    /// <summary>Edged in its own colour, or a viewer would show seams between the cells of a heat map.</summary>
    public override void DrawRectangle(
        OxyRect rectangle, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Shape(
            Style(fill, fill, 1, null),
            Outline([rectangle.TopLeft, rectangle.TopRight, rectangle.BottomRight, rectangle.BottomLeft]) + "z");

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        var arc = Invariant($"a{rect.Width / 2:0.#} {rect.Height / 2:0.#} 0 1 0 ");
        Shape(
            Style(fill, stroke, thickness, null),
            Invariant($"M{rect.Left:0.#} {rect.Center.Y:0.#}{arc}{rect.Width:0.#} 0{arc}-{rect.Width:0.#} 0"));
    }

    /// <summary>Places the baseline itself, since office programs ignore dominant-baseline.</summary>
    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize,
        double fontWeight = FontWeights.Normal, double rotate = 0,
        HorizontalAlignment halign = HorizontalAlignment.Left, VerticalAlignment valign = VerticalAlignment.Top, OxySize? maxSize = null)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        CloseShape();
        var baseline = p.Y + (fontSize * valign switch { VerticalAlignment.Top => 0.92, VerticalAlignment.Middle => 0.35, _ => -0.24 });
        elements.Append(Invariant($"<text x=\"{p.X:0.#}\" y=\"{baseline:0.#}\" font-size=\"{fontSize}\" fill=\"{Hex(fill)}\""))
            .Append(
                halign == HorizontalAlignment.Left ? "" : $" text-anchor=\"{(halign == HorizontalAlignment.Right ? "end" : "middle")}\"")
            .Append(fontWeight >= FontWeights.Bold ? " font-weight=\"bold\"" : "")
            .Append(rotate == 0 ? "" : Invariant($" transform=\"rotate({rotate} {p.X:0.#} {p.Y:0.#})\""))
            .Append('>').Append(Markup.Text(text)).Append("</text>\n");
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(PlotText.Width(text, (int)fontSize), 1.16 * fontSize);

    public override string ToString()
    {
        CloseShape();
        return elements.ToString();
    }

    private static string Hex(OxyColor color) => new Rgba(color.R, color.G, color.B).Hex;

    private static string Outline(IList<ScreenPoint> points) =>
        "M" + string.Join(" ", points.Select(point => Invariant($"{point.X:0.#} {point.Y:0.#}")));

    private static string Style(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes) =>
        $"fill=\"{(fill.IsVisible() ? Hex(fill) : "none")}\""
        + (stroke.IsVisible() && thickness > 0 ? Invariant($" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness:0.##}\"") : "")
        + (dashes is null ? "" : $" stroke-dasharray=\"{string.Join(" ", dashes.Select(dash => Invariant($"{1.5 * dash:0.#}")))}\"");

    private void Shape(string style, string outline)
    {
        if (style != openStyle)
        {
            CloseShape();
            elements.Append("<path ").Append(openStyle = style).Append(" d=\"");
        }

        elements.Append(outline);
    }

    private void CloseShape()
    {
        elements.Append(openStyle is null ? "" : "\"/>\n");
        openStyle = null;
    }
}
