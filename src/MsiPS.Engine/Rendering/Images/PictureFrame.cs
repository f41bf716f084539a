using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>
/// Puts a picture together: its title, its sections, its legend and its scale bar. Lengths are in pixels, and margins
/// are fractions of the text's size, the em.
/// </summary>
internal static class PictureFrame
{
    /// <summary>The text has no hinting, and blurs at smaller sizes.</summary>
    private const int SmallestText = 13;

    /// <summary>Text grows with the sections, so that it stays readable when a large picture is scaled down.</summary>
    private const int EmsPerLongerSide = 45;

    /// <summary>Room for a title and a data set's name above a narrow section.</summary>
    private const int NarrowestInEms = 18;

    /// <summary>A colour bar is as tall as the sections, up to this.</summary>
    private const int TallestLegendInEms = 26;

    /// <summary>A scale bar is at most a section's width over this, which leaves room for its text.</summary>
    private const int ScaleBarsPerWidth = 3;

    private const double MicrometresPerMillimetre = 1000;

    public static Canvas Draw(Picture picture, PictureOptions options)
    {
        var layout = SectionLayout.For(picture.Matrix);
        var painter = new SectionPainter(picture.Matrix, layout, options);
        var shading = picture.Shade(options);
        if (options.IsBare)
        {
            return Sections(layout, painter, shading, textSize: null);
        }

        var longerSide = Math.Max(painter.Width * layout.Columns, painter.Height * layout.Rows);
        var textSize = Math.Max(SmallestText, longerSide / EmsPerLongerSide);
        var sections = Sections(layout, painter, shading, textSize);
        var legend = shading.Legend.Draw(Math.Min(sections.Height, TallestLegendInEms * textSize), textSize);
        var scaleBar = picture.Matrix.PixelSize is { } micrometres
            ? DrawScaleBar(painter.Width, micrometres / painter.CellWidth, textSize)
            : new Canvas(0, 0);

        string[] facts = [picture.Matrix.Name, options.Title is null ? "" : picture.Title, picture.Note];
        var subtitle = string.Join(" \u00B7 ", facts.Where(fact => fact.Length > 0));
        return Assemble(options.Title ?? picture.Title, subtitle, sections, legend, scaleBar, textSize);
    }

    /// <summary>The panels in their grid, with captions where a text size is given.</summary>
    public static Canvas Sections(SectionLayout layout, SectionPainter painter, Shading shading, int? textSize)
    {
        if (layout.Panels.Count == 1)
        {
            return painter.Paint(layout.Panels[0], shading);
        }

        var gap = (textSize / 2) ?? painter.CellWidth;
        var captionHeight = (textSize * 3 / 2) ?? 0;
        var columnWidth = painter.Width + gap;
        var rowHeight = captionHeight + painter.Height + gap;
        var background = textSize is null ? Rgba.Transparent : Rgba.White;
        var canvas = new Canvas((layout.Columns * columnWidth) - gap, (layout.Rows * rowHeight) - gap, background);

        for (var i = 0; i < layout.Panels.Count; i++)
        {
            var left = i % layout.Columns * columnWidth;
            var top = i / layout.Columns * rowHeight;
            canvas.Paste(painter.Paint(layout.Panels[i], shading), left, top + captionHeight);
            if (textSize is { } size)
            {
                var caption = Lettering.Fitted(layout.Panels[i].Caption, size, painter.Width);
                canvas.Write(caption, left, top + (size / 4), size, Rgba.Ink);
            }
        }

        return canvas;
    }

    /// <summary>A round length, up to a third of a section's width.</summary>
    public static (double Micrometres, string Text) ScaleBarLength(double sectionMicrometres)
    {
        var micrometres = ColorBar.RoundDown(sectionMicrometres / ScaleBarsPerWidth);
        var text = micrometres >= MicrometresPerMillimetre
            ? ColorBar.FormatNumber(micrometres / MicrometresPerMillimetre) + " mm"
            : ColorBar.FormatNumber(micrometres) + " \u00B5m";
        return (micrometres, text);
    }

    /// <summary>The two titles on top, the scale bar under the sections, and the legend to their right.</summary>
    private static Canvas Assemble(
        string title, string subtitle, Canvas sections, Canvas legend, Canvas scaleBar, int textSize)
    {
        var margin = textSize;
        var titleSize = textSize * 5 / 4;
        var subtitleTop = margin + Lettering.LineHeight(titleSize);
        var bodyTop = subtitleTop + Lettering.LineHeight(textSize) + (textSize / 3);

        var sectionsWidth = Math.Max(sections.Width, scaleBar.Width);
        var bodyWidth = Math.Max(sectionsWidth + margin + legend.Width, NarrowestInEms * textSize);
        var bodyHeight = Math.Max(sections.Height + scaleBar.Height, legend.Height);

        var canvas = new Canvas(bodyWidth + (2 * margin), bodyTop + bodyHeight + margin, Rgba.White);
        canvas.Write(Lettering.Fitted(title, titleSize, bodyWidth), margin, margin, titleSize, Rgba.Ink);
        canvas.Write(Lettering.Fitted(subtitle, textSize, bodyWidth), margin, subtitleTop, textSize, Rgba.FaintInk);
        canvas.Paste(sections, margin, bodyTop);
        canvas.Paste(legend, margin + sectionsWidth + margin, bodyTop);
        canvas.Paste(scaleBar, margin, bodyTop + sections.Height);
        return canvas;
    }

    private static Canvas DrawScaleBar(int sectionWidth, double micrometresPerPixel, int textSize)
    {
        var (micrometres, text) = ScaleBarLength(sectionWidth * micrometresPerPixel);
        var barLength = (int)Math.Round(micrometres / micrometresPerPixel);
        var gap = textSize / 2;
        var textLeft = barLength + gap;

        var width = textLeft + Lettering.Width(text, textSize) + 1;
        var canvas = new Canvas(width, gap + Lettering.LineHeight(textSize), Rgba.White);
        canvas.Fill(left: 0, top: gap + (textSize * 3 / 8), barLength, height: textSize / 3, Rgba.Black);
        canvas.Write(text, textLeft, gap, textSize, Rgba.Ink);
        return canvas;
    }
}
