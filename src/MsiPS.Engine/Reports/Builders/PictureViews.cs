using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Turns a picture over a matrix's pixels into a view, whose user needs no matrix.</summary>
internal static class PictureViews
{
    private static readonly PictureOptions Bare = new() { IsBare = true };

    public static PictureView ToView(this Picture picture) =>
        new(picture.Title, picture.Note, FindObstacle(picture.Matrix), () => Paint(picture));

    private static string? FindObstacle(PeakMatrix matrix)
    {
        try
        {
            _ = SectionLayout.For(matrix);
            return null;
        }
        catch (MsiException obstacle)
        {
            return obstacle.Message;
        }
    }

    private static PaintedSection Paint(Picture picture)
    {
        var matrix = picture.Matrix;
        var layout = SectionLayout.For(matrix);
        var shading = picture.Shade(Bare);
        var canvas = PictureFrame.Sections(layout, new SectionPainter(matrix, layout, Bare), shading, textSize: null);

        var pixelHeightOverWidth = (matrix.Data.PixelHeight / matrix.PixelSize) ?? 1;
        return new PaintedSection(
            canvas,
            AspectRatio: canvas.Width / (canvas.Height * pixelHeightOverWidth),
            WidthMicrometres: canvas.Width * matrix.PixelSize,
            PanelCaptions: [.. layout.Panels.Select(panel => panel.Caption)],
            shading.Legend);
    }
}
