using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Puts a picture together: its title, its sections, its legend and its scale bar.</summary>
internal static class PictureFrame
{
    private const int SmallestText = 13;
    private const int NarrowestInEms = 18;

    public static Canvas Draw(Picture picture, PictureOptions options)
    {
        var layout = SectionLayout.For(picture.Matrix);
        CheckBackground(picture.Matrix, layout, options);
        var painter = new SectionPainter(picture.Matrix, layout, options);
        var shading = picture.Shade(options);
        var size = Math.Max(SmallestText, Math.Max(painter.Width * layout.Columns, painter.Height * layout.Rows) / 45);
        var sections = Sections(layout, painter, shading, options.IsBare ? null : size);
        if (options.IsBare)
        {
            return sections;
        }

        var legend = shading.Legend.Draw(Math.Min(sections.Height, 26 * size), size);
        var scaleBar = picture.Matrix.PixelSize is { } micrometres
            ? ScaleBar(painter.Width, micrometres / painter.CellWidth, size)
            : new Canvas(0, 0);
        var left = Math.Max(sections.Width, scaleBar.Width);
        int margin = size, titleSize = size * 5 / 4, textWidth = Math.Max(left + margin + legend.Width, NarrowestInEms * size);
        var top = margin + Lettering.LineHeight(titleSize) + Lettering.LineHeight(size) + (size / 3);
        var canvas = new Canvas(
            textWidth + (2 * margin), top + Math.Max(sections.Height + scaleBar.Height, legend.Height) + margin, Rgba.White);
        string[] facts = [picture.Matrix.Name, options.Title is null ? "" : picture.Title, picture.Note];
        var subtitle = string.Join(" \u00B7 ", facts.Where(fact => fact.Length > 0));
        canvas.Write(Lettering.Fitted(options.Title ?? picture.Title, titleSize, textWidth), margin, margin, titleSize, Rgba.Ink);
        canvas.Write(Lettering.Fitted(subtitle, size, textWidth), margin, margin + Lettering.LineHeight(titleSize), size, Rgba.FaintInk);
        canvas.Paste(sections, margin, top);
        canvas.Paste(legend, margin + left + margin, top);
        canvas.Paste(scaleBar, margin, top + sections.Height);
        return canvas;
    }

    /// <summary>The panels in their grid, with captions where a text size is given.</summary>
    public static Canvas Sections(SectionLayout layout, SectionPainter painter, Shading shading, int? textSize)
    {
        if (layout.Panels.Count == 1)
        {
            return painter.Paint(layout.Panels[0], shading);
        }

        int gap = textSize / 2 ?? painter.CellWidth, caption = textSize * 3 / 2 ?? 0;
        int across = painter.Width + gap, down = caption + painter.Height + gap;
        var canvas = new Canvas((layout.Columns * across) - gap, (layout.Rows * down) - gap, textSize is null ? default : Rgba.White);
        for (var i = 0; i < layout.Panels.Count; i++)
        {
            int left = i % layout.Columns * across, top = i / layout.Columns * down;
            canvas.Paste(painter.Paint(layout.Panels[i], shading), left, top + caption);
            if (textSize is { } size)
            {
                canvas.Write(Lettering.Fitted(layout.Panels[i].Caption, size, painter.Width), left, top + (size / 4), size, Rgba.Ink);
            }
        }

        return canvas;
    }

    /// <summary>A round length, up to a third of a section's width.</summary>
    public static (double Micrometres, string Text) ScaleBarLength(double sectionMicrometres)
    {
        var micrometres = ColorBar.RoundDown(sectionMicrometres / 3);
        return (micrometres, micrometres >= 1000 ? ColorBar.Number(micrometres / 1000) + " mm" : ColorBar.Number(micrometres) + " \u00B5m");
    }

    private static Canvas ScaleBar(int sectionWidth, double micrometresPerPixel, int size)
    {
        var (micrometres, text) = ScaleBarLength(sectionWidth * micrometresPerPixel);
        int length = (int)Math.Round(micrometres / micrometresPerPixel), gap = size / 2;
        var canvas = new Canvas(length + gap + Lettering.Width(text, size) + 1, gap + Lettering.LineHeight(size), Rgba.White);
        canvas.Fill(0, gap + (size * 3 / 8), length, size / 3, Rgba.Black);
        canvas.Write(text, length + gap, gap, size, Rgba.Ink);
        return canvas;
    }

    /// <summary>Stretching an optical image of another shape over the section would put signal on the wrong tissue.</summary>
    private static void CheckBackground(PeakMatrix matrix, SectionLayout layout, PictureOptions options)
    {
        const double allowedDistortion = 1.05;
        if (options.Background is not { } background)
        {
            return;
        }

        var tallness = matrix.Data.PixelHeight / matrix.PixelSize ?? 1;
        var distortion = (double)background.Width / background.Height / (layout.PanelWidth / (layout.PanelHeight * tallness));
        if (layout.Panels.Count > 1 || distortion > allowedDistortion || distortion < 1 / allowedDistortion)
        {
            throw new MsiException(
                "BackgroundMismatch",
                ErrorKind.InvalidArgument,
                layout.Panels.Count > 1
                    ? $"'{matrix.Name}' has several sections, and a background shows one. Choose one with Select-MsiPixel."
                    : Invariant($"The background is {background.Width} by {background.Height}, ")
                        + Invariant($"but '{matrix.Name}' is {layout.PanelWidth} by {layout.PanelHeight} pixels. ")
                        + "Crop the optical image to the box around the measured pixels.");
        }
    }
}
