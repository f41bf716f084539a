using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Many small pictures on one page, each with its own title and legend.</summary>
internal static class ContactSheet
{
    public const int PicturesPerSheet = 24;

    private const int TileSize = 260;
    private const double WidthOverHeight = 1.4;

    public static Canvas Draw(IReadOnlyList<Picture> pictures, PictureOptions options)
    {
        var tiles = pictures.Select(picture => PictureFrame.Draw(picture, options with { UsualSize = TileSize, Title = null })).ToList();
        var gap = options.IsBare ? 1 : 0;
        int across = tiles.Max(tile => tile.Width) + gap, down = tiles.Max(tile => tile.Height) + gap;
        var rows = Math.Clamp((int)Math.Round(Math.Sqrt(tiles.Count * (double)across / down / WidthOverHeight)), 1, tiles.Count);
        var columns = (tiles.Count + rows - 1) / rows;
        rows = (tiles.Count + columns - 1) / columns;
        SectionLayout.CheckSize(pictures[0].Matrix, (double)columns * across, (double)rows * down);

        const int titleSize = 22, margin = 13;
        var title = options.IsBare ? null : options.Title;
        var top = title is null ? 0 : margin + Lettering.LineHeight(titleSize);
        var sheet = new Canvas((columns * across) - gap, top + (rows * down) - gap, options.IsBare ? default : Rgba.White);
        sheet.Write(Lettering.Fitted(title ?? "", titleSize, sheet.Width - (2 * margin)), margin, margin, titleSize, Rgba.Ink);
        for (var i = 0; i < tiles.Count; i++)
        {
            sheet.Paste(tiles[i], i % columns * across, top + (i / columns * down));
        }

        return sheet;
    }
}
