using MsiPS.Engine.Rendering;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Raster;
using MsiPS.Engine.Reports.Views;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Writers.Page;

/// <summary>
/// A picture on the page: the bare section as a PNG, with its legend as text, which stays readable at any width.
/// </summary>
internal static class PictureFigure
{
    /// <summary>Of swatches or panels. A longer list would dwarf its picture.</summary>
    private const int MostNames = 40;

    /// <summary>Width over height. Wider sections, such as samples in a row, get more room in a gallery.</summary>
    private const double WidestSmallAspect = 2.5;

    // A line scan is stretched to these, or it would be too thin to see.
    private const double TallestAspect = 0.05;
    private const double WidestAspect = 20;

    /// <summary>The browser blends between the ends of this many equal parts of a colour map.</summary>
    private const int ColorBarSegments = 8;

    private static readonly Frame LargeFrame = new("large", LongestImageSide: 800, Width: 620, Height: 330);
    private static readonly Frame WideFrame = new("wide", LongestImageSide: 600, Width: 370, Height: 190);
    private static readonly Frame SmallFrame = new("small", LongestImageSide: 300, Width: 170, Height: 190);

    /// <summary>With a scale bar, and the names of its panels.</summary>
    public static Drawing Large(PictureView picture) =>
        new(picture.Title, scale => Draw(picture, isLarge: true, scale)) { IsPicture = true };

    public static Drawing InGallery(PictureView picture) =>
        new(picture.Title, scale => Draw(picture, isLarge: false, scale)) { IsPicture = true };

    private static string Draw(PictureView picture, bool isLarge, double scale)
    {
        var section = picture.Paint();
        var aspect = Math.Clamp(section.AspectRatio, TallestAspect, WidestAspect);
        var galleryFrame = aspect > WidestSmallAspect ? WideFrame : SmallFrame;
        var frame = isLarge ? LargeFrame : galleryFrame;

        var image = Image(section.Canvas, picture.Title, frame, aspect, scale);
        var scaleBar = isLarge ? ScaleBar(section.WidthMicrometres) : "";
        var panelNames = isLarge ? PanelNames(section.PanelCaptions) : "";
        var legend = section.Legend is ColorBar bar ? ColorBarLegend(bar) : SwatchLegend((Swatches)section.Legend);

        // In a narrow frame, an ion's name reads best on a line of its own.
        var title = isLarge ? Text(picture.Title) : Text(picture.Title).Replace(IonProse.BeforeName, "<br>");
        return $"<figure class=\"picture {frame.CssClass}\">"
            + $"<figcaption><b>{title}</b> <span>{Text(picture.Note)}</span></figcaption>"
            + Invariant($"<div style=\"max-width:{Math.Ceiling(frame.Height * aspect)}px\">{image}{scaleBar}</div>")
            + $"{legend}{panelNames}</figure>\n";
    }

    private static string Image(Canvas canvas, string title, Frame frame, double aspect, double scale)
    {
        // Enlarged cells stay sharp, but dropping cells to shrink an image would show patterns that are not there.
        var isShrunkOnPage = canvas.Width > frame.Width || canvas.Height > frame.Height;
        var rendering = isShrunkOnPage ? "auto" : "pixelated";
        var style = Invariant($"aspect-ratio:{aspect:0.###};image-rendering:{rendering}");

        var png = Base64Png(Resize(canvas, LongerSideIn(frame, canvas) * scale));
        return $"<img alt=\"{Text(title)}\" style=\"{style}\" src=\"data:image/png;base64,{png}\">";
    }

    /// <summary>
    /// A small section is enlarged by a whole factor, to at most half the longest side, since PDF viewers blur what
    /// they enlarge.
    /// </summary>
    private static int LongerSideIn(Frame frame, Canvas canvas)
    {
        var side = Math.Max(canvas.Width, canvas.Height);
        var enlargement = Math.Max(1, frame.LongestImageSide / 2 / side);
        return Math.Min(frame.LongestImageSide, side * enlargement);
    }

    private static Canvas Resize(Canvas canvas, double longerSide)
    {
        var side = Math.Max(canvas.Width, canvas.Height);
        var width = (int)Math.Ceiling(canvas.Width * longerSide / side);
        var height = (int)Math.Ceiling(canvas.Height * longerSide / side);
        return width == canvas.Width && height == canvas.Height ? canvas : canvas.Resized(width, height);
    }

    private static string Base64Png(Canvas canvas)
    {
        using var stream = new MemoryStream();
        canvas.WritePng(stream, isCompact: true);
        return Convert.ToBase64String(stream.GetBuffer(), 0, (int)stream.Length);
    }

    private static string ScaleBar(double? widthMicrometres)
    {
        if (widthMicrometres is not { } width)
        {
            return "";
        }

        var (length, text) = PictureFrame.ScaleBarLength(width);
        return Invariant($"<div class=\"scale\"><i style=\"width:{100 * length / width:0.##}%\"></i>{text}</div>");
    }

    private static string PanelNames(IReadOnlyList<string> captions) =>
        captions.Count > 1 ? $"<p class=\"hint\">In reading order: {Text(Prose.List(captions, MostNames))}</p>" : "";

    private static string ColorBarLegend(ColorBar bar)
    {
        var lastColor = bar.Palette.Length - 1;
        var stops = Enumerable.Range(0, ColorBarSegments + 1)
            .Select(stop => bar.Palette[stop * lastColor / ColorBarSegments].Hex);
        return $"<div class=\"bar\"><i style=\"background:linear-gradient(90deg,{string.Join(",", stops)})\"></i>"
            + $"<span>{bar.LowText}</span><span>{bar.HighText}</span></div>";
    }

    private static string SwatchLegend(Swatches swatches)
    {
        var entries = swatches.Entries;
        var shown = entries
            .Take(MostNames)
            .Select(entry => $"<span><i style=\"background:{entry.Color.Hex}\"></i>{Text(entry.Name)}</span>");
        var more = entries.Count > MostNames ? Invariant($"<span>and {entries.Count - MostNames} more</span>") : "";
        return $"<div class=\"swatches\">{string.Concat(shown)}{more}</div>";
    }

    /// <summary>The room that report.css gives to a picture.</summary>
    /// <param name="CssClass">Its name there.</param>
    /// <param name="LongestImageSide">The most pixels that the PNG may have on a side.</param>
    /// <param name="Width">On the page, in CSS pixels.</param>
    /// <param name="Height">The most on the page, in CSS pixels.</param>
    private sealed record Frame(string CssClass, int LongestImageSide, int Width, int Height);
}
