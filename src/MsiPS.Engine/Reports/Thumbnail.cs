using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Reports.Builders;

namespace MsiPS.Engine.Reports;

/// <summary>A small picture of a section's total ion count, by which it is recognised in a list.</summary>
internal static class Thumbnail
{
    /// <summary>In pixels: a third more than the index shows, and at most 60 KB in a result's record.</summary>
    private const double LongerSide = 128;

    /// <summary>A line scan is stretched to this, or it would be too thin to see.</summary>
    private const double LeastSide = 8;

    /// <summary>Null where the pixels form no picture.</summary>
    public static byte[]? Png(PeakMatrix matrix, Work work)
    {
        var view = RowPictures.Tic(matrix, work).ToView();
        if (view.Obstacle is not null)
        {
            return null;
        }

        var section = view.Paint();
        var width = Math.Clamp(LongerSide * section.AspectRatio, LeastSide, LongerSide);
        var height = Math.Clamp(LongerSide / section.AspectRatio, LeastSide, LongerSide);
        using var png = new MemoryStream();
        section.Canvas.Resized((int)width, (int)height).WritePng(png, isCompact: true);
        return png.ToArray();
    }
}
