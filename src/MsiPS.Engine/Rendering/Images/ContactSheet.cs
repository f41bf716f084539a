using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Many small pictures on one page, each with its own title and legend. Lengths are in pixels.</summary>
internal static class ContactSheet
{
    /// <summary>It fills a grid of 3, 4 or 6 rows. With more, the text of a whole page would be too small.</summary>
    public const int PicturesPerSheet = 24;

    /// <summary>About the longer side of each picture's section.</summary>
    private const int SectionSize = 260;

    /// <summary>The shape to aim for: that of an A4 page on its side.</summary>
    private const double WidthOverHeight = 1.4;

    private const int TitleSize = 22;
    private const int TitleMargin = 13;

    public static Canvas Draw(IReadOnlyList<Picture> pictures, PictureOptions options)
    {
        var tileOptions = options with { UsualSize = SectionSize, Title = null };
        var tiles = pictures.Select(picture => PictureFrame.Draw(picture, tileOptions)).ToList();

        // Framed pictures bring their own margins.
        var gap = options.IsBare ? 1 : 0;
        var columnWidth = tiles.Max(tile => tile.Width) + gap;
        var rowHeight = tiles.Max(tile => tile.Height) + gap;
        var (columns, rows) = ChooseGrid(tiles.Count, columnWidth, rowHeight);
        SectionLayout.CheckSize(pictures[0].Matrix, (double)columns * columnWidth, (double)rows * rowHeight);

        var title = options.IsBare ? null : options.Title;
        var top = title is null ? 0 : TitleMargin + Lettering.LineHeight(TitleSize);
        var background = options.IsBare ? Rgba.Transparent : Rgba.White;
        var sheet = new Canvas((columns * columnWidth) - gap, top + (rows * rowHeight) - gap, background);
        if (title is not null)
        {
            var fitted = Lettering.Fitted(title, TitleSize, sheet.Width - (2 * TitleMargin));
            sheet.Write(fitted, TitleMargin, TitleMargin, TitleSize, Rgba.Ink);
        }

        for (var i = 0; i < tiles.Count; i++)
        {
            sheet.Paste(tiles[i], i % columns * columnWidth, top + (i / columns * rowHeight));
        }

        return sheet;
    }

    private static (int Columns, int Rows) ChooseGrid(int tileCount, int columnWidth, int rowHeight)
    {
        // Solves (tileCount / rows) · columnWidth = WidthOverHeight · rows · rowHeight.
        var idealRows = Math.Sqrt(tileCount * (double)columnWidth / rowHeight / WidthOverHeight);
        var mostRows = Math.Clamp((int)Math.Round(idealRows), 1, tileCount);
        var columns = (tileCount + mostRows - 1) / mostRows;
        var filledRows = (tileCount + columns - 1) / columns;
        return (columns, filledRows);
    }
}
