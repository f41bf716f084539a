using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Raster;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Page;

/// <summary>A picture on the page: the bare section as a PNG, with its legend as text, which stays readable at any width.</summary>
internal static class PictureFigure
{
    private const int MostSwatches = 40;

    /// <summary>Width over height. Wider sections, such as samples in a row, get more room in a gallery.</summary>
    private const double WidestSmall = 2.5;

    private static readonly PictureOptions Bare = new() { IsBare = true };

    public static Drawing Create(Picture picture, bool isLarge) =>
        new(picture.Title, scale => Draw(picture, isLarge, scale)) { IsPicture = true };

    private static string Draw(Picture picture, bool isLarge, double scale)
    {
        var (matrix, layout, shading) = (picture.Matrix, SectionLayout.For(picture.Matrix), picture.Shade(Bare));
        var canvas = PictureFrame.Sections(layout, new SectionPainter(matrix, layout, Bare), shading, textSize: null);
        var aspect = Math.Clamp(canvas.Width / (canvas.Height * (matrix.Data.PixelHeight / matrix.PixelSize ?? 1)), 0.05, 20);
        var (style, longestSide, widest, tallest) = isLarge ? ("large", 800, 620, 330)
            : aspect > WidestSmall ? ("wide", 600, 370, 190)
            : ("small", 300, 170, 190);

        // Enlarged cells stay sharp, but dropping cells to shrink an image would show patterns that are not there.
        var rendering = canvas.Width > widest || canvas.Height > tallest ? "auto" : "pixelated";
        var size = Invariant($"max-width:{Math.Ceiling(tallest * aspect)}px");
        var panels = isLarge && layout.Panels.Count > 1
            ? $"In reading order: {Prose.List(layout.Panels.Select(panel => panel.Caption), MostSwatches)}"
            : "";
        return $"<figure class=\"picture {style}\"><figcaption><b>{Text(picture.Title)}</b> <span>{Text(picture.Note)}</span></figcaption>"
            + Invariant($"<div style=\"{size}\"><img alt=\"{Text(picture.Title)}\" ")
            + Invariant($"style=\"aspect-ratio:{aspect:0.###};image-rendering:{rendering}\" ")
            + $"src=\"data:image/png;base64,{Png(canvas, SideFor(canvas, longestSide) * scale)}\">"
            + (isLarge && matrix.PixelSize is { } micrometres ? ScaleBar(canvas.Width * micrometres) : "")
            + $"</div>{Key(shading.Legend)}{(panels.Length > 0 ? $"<p class=\"hint\">{Text(panels)}</p>" : "")}</figure>\n";
    }

    /// <summary>A small section is enlarged by a whole factor, since PDF viewers blur what they enlarge.</summary>
    private static int SideFor(Canvas canvas, int longest)
    {
        var side = Math.Max(canvas.Width, canvas.Height);
        return Math.Min(longest, side * Math.Max(1, longest / 2 / side));
    }

    private static string Png(Canvas canvas, double longestSide)
    {
        int Scaled(int length) => (int)Math.Ceiling(length * longestSide / Math.Max(canvas.Width, canvas.Height));
        using var stream = new MemoryStream();
        var (width, height) = (Scaled(canvas.Width), Scaled(canvas.Height));
        (width == canvas.Width && height == canvas.Height ? canvas : canvas.Resized(width, height)).WritePng(stream, isCompact: true);
        return Convert.ToBase64String(stream.GetBuffer(), 0, (int)stream.Length);
    }

    private static string ScaleBar(double widthInMicrometres)
    {
        var (micrometres, text) = PictureFrame.ScaleBarLength(widthInMicrometres);
        return Invariant($"<div class=\"scale\"><i style=\"width:{100 * micrometres / widthInMicrometres:0.##}%\"></i>{text}</div>");
    }

    private static string Key(Legend legend)
    {
        if (legend is ColorBar bar)
        {
            const int stops = 8;
            var colors = Enumerable.Range(0, stops + 1).Select(stop => bar.Palette[stop * (bar.Palette.Length - 1) / stops].Hex);
            return $"<div class=\"bar\"><i style=\"background:linear-gradient(90deg,{string.Join(",", colors)})\"></i>"
                + $"<span>{bar.LowText}</span><span>{bar.HighText}</span></div>";
        }

        var entries = ((Swatches)legend).Entries;
        var shown =
            entries.Take(MostSwatches).Select(entry => $"<span><i style=\"background:{entry.Color.Hex}\"></i>{Text(entry.Name)}</span>");
        var more = entries.Count > MostSwatches ? Invariant($"<span>and {entries.Count - MostSwatches} more</span>") : "";
        return $"<div class=\"swatches\">{string.Concat(shown)}{more}</div>";
    }
}
